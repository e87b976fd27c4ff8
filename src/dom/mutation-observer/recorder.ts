// Turns the steps of a document's edits into mutation records. Only a document that has had an observed node has one.
import { Attachment } from "../../deferred/attachment.js";
import { NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { existingFacade } from "../facade.js";
import type { Node } from "../node.js";
import { addObserver, type EditObserver, facadeOf, facadeOrNull } from "../support.js";
import type { Mutation } from "./record.js";
import { followRemoval, queueRecord } from "./registrations.js";

/** The steps on one node that make one record. */
interface Batch {
  readonly store: Store;
  readonly row: number;
  readonly added: Node[];
  readonly removed: Node[];
  hasAttributeRecord: boolean;
}

/** The row and its ancestors, as far as they have facades. No others can be observed. */
function observableFrom(store: Store, row: number): Node[] {
  const nodes: Node[] = [];
  for (let at = row; at >= 0; at = store.type(at) === NodeType.Attribute ? -1 : store.parent(at)) {
    const node = existingFacade(store, at);
    if (node !== undefined) nodes.push(node);
  }
  return nodes;
}

function record(store: Store, row: number, mutation: Omit<Mutation, "target">, oldValue?: string | null): void {
  queueRecord({ ...mutation, target: facadeOf(store, row) }, observableFrom(store, row), oldValue);
}

function siblingsOf(store: Store, row: number): Pick<Mutation, "previous" | "next"> {
  return {
    previous: facadeOrNull(store, store.previousSibling(row)),
    next: facadeOrNull(store, store.nextSibling(row)),
  };
}

class Recorder implements EditObserver {
  private readonly batches: Batch[] = [];

  beginBatch(store: Store, row: number): void {
    this.batches.push({ store, row, added: [], removed: [], hasAttributeRecord: false });
  }

  endBatch(previous: number, next: number): void {
    const { store, row, added, removed } = this.batches.pop() as Batch;
    if (added.length + removed.length === 0) return;
    const siblings = { previous: facadeOrNull(store, previous), next: facadeOrNull(store, next) };
    record(store, row, { type: "childList", added, removed, ...siblings });
  }

  inserted(store: Store, row: number): void {
    const parent = store.parent(row);
    const batch = this.batchOf(store, parent);
    if (batch !== undefined) batch.added.push(facadeOf(store, row));
    else record(store, parent, { type: "childList", added: [facadeOf(store, row)], ...siblingsOf(store, row) });
  }

  removing(store: Store, row: number): void {
    const parent = store.parent(row);
    const node = facadeOf(store, row);
    followRemoval(node, observableFrom(store, parent));
    const batch = this.batchOf(store, parent);
    if (batch !== undefined) batch.removed.push(node);
    else record(store, parent, { type: "childList", removed: [node], ...siblingsOf(store, row) });
  }

  replacedData(store: Store, row: number, _offset: number, _count: number, _length: number, old: string): void {
    record(store, row, { type: "characterData" }, old);
  }

  keptText(store: Store, row: number): void {
    record(store, row, { type: "characterData" }, store.value(row));
  }

  attributeChanged(store: Store, element: number, attribute: number, oldValue: string | null): void {
    const batch = this.batchOf(store, element);
    if (batch?.hasAttributeRecord) return;
    if (batch !== undefined) batch.hasAttributeRecord = true;
    const { localName, namespaceURI } = store.name(attribute);
    record(store, element, { type: "attributes", name: localName, namespace: namespaceURI }, oldValue);
  }

  /** The subtree keeps its observers, so its new document has to record too. */
  adopted(store: Store): void {
    recordEditsOf(store);
  }

  private batchOf(store: Store, row: number): Batch | undefined {
    const batch = this.batches.at(-1);
    return batch?.store === store && batch.row === row ? batch : undefined;
  }
}

const RECORDER = /* @__PURE__ */ new Attachment((home) => {
  const recorder = new Recorder();
  addObserver(home, recorder);
  return recorder;
});

export function recordEditsOf(store: Store): void {
  RECORDER.of(store.home);
}
