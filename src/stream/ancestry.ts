import type { Name } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";
import { BindingStack } from "../model/binding-stack.js";
import { domDeclaredPrefix } from "../model/namespace-bindings.js";
import type { Ancestor } from "../model/record-ancestors.js";

/** An `xmlns` attribute. */
export interface Binding {
  readonly name: Name;
  readonly uri: string;
}

/** The open elements around the records, and what a record inherits from them. */
export class Ancestry {
  /** From the root. */
  readonly names: Name[] = [];
  private readonly rows: number[] = [];
  /** Copies of the outermost of them. Most elements end before a record or a `save` needs one. */
  private readonly saved: Ancestor[] = [];
  private readonly spacePreserved: boolean[] = [];
  private readonly bindings = new BindingStack<Binding>();
  private readonly marks: number[] = [];
  private effective: Binding[] | null = null;

  /** XML 1.0 §2.10 */
  get preservesSpace(): boolean {
    return this.spacePreserved.at(-1) ?? false;
  }

  /** The bindings in force: neither hidden by another nor undeclaring. */
  get inScope(): readonly Binding[] {
    const { bindings } = this;
    this.effective ??= bindings.prefixes
      .map((prefix) => bindings.get(prefix) as Binding)
      .filter(({ uri }) => uri !== "");
    return this.effective;
  }

  /** Copies the start tags, so that their rows need not last, and returns the innermost. */
  save(store: Store): Ancestor | null {
    const { saved, names, rows } = this;
    let parent = saved.length === 0 ? null : saved[saved.length - 1];
    for (let depth = saved.length; depth < names.length; depth++) {
      const attributes = [];
      for (let row = store.firstAttribute(rows[depth]); row >= 0; row = store.nextSibling(row))
        attributes.push({ name: store.name(row), value: store.value(row) });
      parent = { parent, name: names[depth], attributes };
      saved.push(parent);
    }
    return parent;
  }

  enter(store: Store, element: number, elementName: Name): void {
    const { bindings } = this;
    this.names.push(elementName);
    this.rows.push(element);
    this.marks.push(bindings.mark);
    let preserves = this.preservesSpace;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const name = store.name(row);
      const prefix = domDeclaredPrefix(name);
      if (prefix !== null) {
        bindings.bind(prefix, { name, uri: store.value(row) });
        this.effective = null;
      } else if (name.qName === "xml:space") {
        const value = store.value(row);
        preserves = value === "preserve" || (preserves && value !== "default");
      }
    }
    this.spacePreserved.push(preserves);
  }

  leave(): void {
    const mark = this.marks.pop() as number;
    if (mark !== this.bindings.mark) this.effective = null;
    this.bindings.restore(mark);
    if (this.saved.length === this.names.length) this.saved.pop();
    this.names.pop();
    this.rows.pop();
    this.spacePreserved.pop();
  }
}
