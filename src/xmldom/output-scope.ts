// The namespaces that are in scope in the output, and the declarations that a name needs there.
import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../base/characters.js";
import type { Name } from "../deferred/names.js";
import { refuse } from "../dom/index.js";
import { BindingStack } from "../model/binding-stack.js";

interface Binding {
  readonly prefix: string;
  readonly uri: string;
  /** How many elements are open where it is declared. */
  readonly depth: number;
  /** It comes from an attribute of the element, and was not added. */
  readonly isGiven: boolean;
}

export class OutputScope {
  private readonly byPrefix = new BindingStack<Binding>();
  /** The latest binding of each namespace. One as the default is not displaced by one to a prefix. */
  private readonly byUri = new BindingStack<Binding>();
  private readonly marks: number[] = [];

  enter(): void {
    this.marks.push(this.byPrefix.mark, this.byUri.mark);
  }

  leave(): void {
    this.byUri.restore(this.marks.pop() as number);
    this.byPrefix.restore(this.marks.pop() as number);
  }

  bind(prefix: string, uri: string, isGiven: boolean): void {
    const binding = { prefix, uri, depth: this.marks.length, isGiven };
    this.byPrefix.bind(prefix, binding);
    if (this.byUri.get(uri)?.prefix !== "") this.byUri.bind(uri, binding);
  }

  /** The prefix that an element without one borrows, as in xmldom, or "". Ask before binding the element's own. */
  prefixFor({ prefix, namespaceURI }: Name): string {
    return prefix === null && namespaceURI !== null ? (this.byUri.get(namespaceURI)?.prefix ?? "") : "";
  }

  binds(prefix: string, uri: string | null): boolean {
    return this.byPrefix.get(prefix)?.uri === uri;
  }

  /** Binds the name's prefix if it has to be declared here, and returns whether it has. */
  declare({ prefix: given, namespaceURI: uri, qName }: Name): boolean {
    const prefix = given ?? "";
    if (uri === null || uri === XMLNS_NAMESPACE || prefix === "xmlns") return false;
    if (prefix === "xml" && uri === XML_NAMESPACE) return false;
    const binding = this.byPrefix.get(prefix);
    if (binding?.uri === uri) return false;
    if (binding?.depth === this.marks.length) {
      // A tag cannot declare a prefix twice. What the program itself declared there counts.
      if (binding.isGiven) return false;
      refuse("InvalidStateError", `Cannot write ${qName}: its tag needs the prefix for another namespace too`);
    }
    this.bind(prefix, uri, false);
    return true;
  }
}
