import { XMLNS_NAMESPACE } from "../base/characters.js";
import type { Name } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";

/** An `xmlns` attribute. */
export interface Binding {
  readonly name: Name;
  readonly uri: string;
  /** Of its element; 1 for the root. */
  readonly depth: number;
}

/** The open elements around the records, and what a record inherits from them. Their rows need not last. */
export class Ancestry {
  /** From the root. */
  readonly names: string[] = [];
  private readonly spacePreserved: boolean[] = [];
  private readonly bindings: Binding[] = [];
  private effective: Binding[] | null = null;

  constructor(private readonly store: Store) {}

  /** XML 1.0 §2.10 */
  get preservesSpace(): boolean {
    return this.spacePreserved.at(-1) ?? false;
  }

  /** The bindings in force: neither hidden by another nor undeclaring. */
  get inScope(): readonly Binding[] {
    this.effective ??= [...new Map(this.bindings.map((binding) => [binding.name.qName, binding])).values()].filter(
      ({ uri }) => uri !== "",
    );
    return this.effective;
  }

  /** Goes into an element whose name was pushed onto `names`. */
  enter(element: number): void {
    const { store } = this;
    let preserves = this.preservesSpace;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const name = store.name(row);
      if (name.namespaceURI === XMLNS_NAMESPACE) {
        this.bindings.push({ name, uri: store.value(row), depth: this.names.length });
        this.effective = null;
      } else if (name.qName === "xml:space") {
        const value = store.value(row);
        preserves = value === "preserve" || (preserves && value !== "default");
      }
    }
    this.spacePreserved.push(preserves);
  }

  leave(): void {
    const { bindings, names } = this;
    while (bindings.length > 0 && bindings[bindings.length - 1].depth === names.length) {
      bindings.pop();
      this.effective = null;
    }
    names.pop();
    this.spacePreserved.pop();
  }
}
