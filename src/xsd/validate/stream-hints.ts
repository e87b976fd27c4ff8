import { namespaceKeyOf } from "../../deferred/names.js";
import type { Store } from "../../deferred/store.js";
import { ComponentBuilder } from "../compile/compile-components.js";
import type { Components } from "../components/components.js";
import type { DocumentSet } from "../documents/document-set.js";
import { followHints, HintReader, MOST_REMEMBERED } from "./hints.js";
import type { Reporter } from "./reporter.js";
import type { StreamSchema } from "./stream-validation.js";

/**
 * The schema of a stream whose location hints are followed. A hint can come while elements are open, whose types must
 * stay what they are. So the stream has components of its own, and adds to them.
 */
export class HintedSchema implements StreamSchema {
  readonly components: Components;
  private readonly builder: ComponentBuilder;
  private readonly reader: HintReader;
  /** By the key of their namespace: the warnings about hints that were not read. They wait until it is used. */
  private readonly warnings = new Map<string, string>();

  /** `documents` is for this stream alone. */
  constructor(
    private readonly documents: DocumentSet,
    private readonly isOwn: (namespace: string | null) => boolean,
    private readonly store: Store,
    root: number,
    private readonly baseURI: string | undefined,
    private readonly reporter: Reporter,
  ) {
    this.reader = new HintReader(store, reporter);
    this.load(root);
    this.builder = new ComponentBuilder(documents);
    this.components = this.builder.components;
  }

  follow(element: number): boolean {
    if (!this.load(element)) return false;
    this.builder.extend();
    return true;
  }

  /** Returns whether the element's hints brought a document. */
  private load(element: number): boolean {
    const { documents, warnings } = this;
    const count = documents.documents.length;
    const hints = this.reader.hintsOn(element);
    if (hints.length > 0) {
      const foreign = hints.filter(({ namespace }) => !this.isOwn(namespace));
      followHints(documents, foreign, this.baseURI, this.reporter, ({ namespace }, reason) => {
        if (warnings.size < MOST_REMEMBERED) warnings.set(namespaceKeyOf(namespace), reason);
      });
    }
    if (warnings.size > 0) this.warnOfUses(element);
    return documents.documents.length > count;
  }

  private warnOfUses(element: number): void {
    const { store, warnings } = this;
    for (let row = element; row >= 0; row = row === element ? store.firstAttribute(row) : store.nextSibling(row)) {
      const { namespaceKey, namespaceAware } = store.name(row);
      if (row !== element && namespaceKey === "") continue;
      // Without namespaces, any of them may be in use.
      for (const key of namespaceAware ? [namespaceKey] : [...warnings.keys()]) {
        const reason = warnings.get(key);
        if (reason !== undefined) this.reporter.fault(row, "schema_reference.4", reason, "warning");
        warnings.delete(key);
      }
    }
  }
}
