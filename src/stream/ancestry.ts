import type { Name } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";
import { BindingStack } from "../model/binding-stack.js";
import { domDeclaredPrefix } from "../model/namespace-bindings.js";

/** An `xmlns` attribute. */
export interface Binding {
  readonly name: Name;
  readonly uri: string;
}

/** The open elements around the records, and what a record inherits from them. Their rows need not last. */
export class Ancestry {
  /** From the root. */
  readonly names: string[] = [];
  private readonly spacePreserved: boolean[] = [];
  private readonly bindings = new BindingStack<Binding>();
  private readonly marks: number[] = [];
  private effective: Binding[] | null = null;

  constructor(private readonly store: Store) {}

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

  /** Goes into an element whose name was pushed onto `names`. */
  enter(element: number): void {
    const { store, bindings } = this;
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
    this.names.pop();
    this.spacePreserved.pop();
  }
}
