// DOM Level 2 Events §1.6.4. A document is watched only once one of its nodes has been given such a listener.

import { Attachment } from "../../deferred/attachment.js";
import { Row } from "../../deferred/row.js";
import { followingRow } from "../../deferred/steps.js";
import type { Store } from "../../deferred/store.js";
import { dialectOf } from "../../model/document-info.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { rootOf } from "../../model/order.js";
import type { Node } from "../node.js";
import { addObserver, type EditObserver, facadeOf } from "../support.js";
import { MutationEvent } from "./event.js";
import { eventStateOf, type MutationDetails } from "./event-state.js";
import { dispatch } from "./listeners.js";

/** Each type, and whether it bubbles. */
const BUBBLES = {
  DOMSubtreeModified: true,
  DOMNodeInserted: true,
  DOMNodeRemoved: true,
  DOMNodeInsertedIntoDocument: false,
  DOMNodeRemovedFromDocument: false,
  DOMAttrModified: true,
  DOMCharacterDataModified: true,
};

type MutationType = keyof typeof BUBBLES;
type Notice = [type: MutationType, target: Node, details?: Partial<MutationDetails>];

function fire([type, target, details]: Notice): void {
  const event = new MutationEvent(type, { bubbles: BUBBLES[type] });
  const state = eventStateOf(event);
  Object.assign(state.payload, details);
  state.trusted = true;
  dispatch(target, event);
}

/** Collects events during an edit, and fires them when it is complete. */
class MutationWatcher implements EditObserver {
  /** The types that anybody has listened for. */
  readonly wanted = new Set<MutationType>();
  private notices: Notice[] = [];
  private readonly modified = new Set<Node>();
  /** The nodes whose removal is being announced. If a listener removes one itself, that is not announced again. */
  private readonly leaving = new Set<Node>();

  beforeRemoval(node: Node): void {
    if (this.leaving.has(node)) return;
    this.leaving.add(node);
    if (this.wants(node[STORE], "DOMNodeRemoved")) fire(["DOMNodeRemoved", node, { relatedNode: node.parentNode }]);
    for (const notice of this.noticesBelow(node[STORE], node[ROW], "DOMNodeRemovedFromDocument")) fire(notice);
    this.leaving.delete(node);
  }

  removing(store: Store, row: number): void {
    this.noteModified(store, store.parent(row));
  }

  inserted(store: Store, row: number): void {
    const parent = store.parent(row);
    if (this.wants(store, "DOMNodeInserted")) {
      this.notices.push(["DOMNodeInserted", facadeOf(store, row), { relatedNode: facadeOf(store, parent) }]);
    }
    for (const notice of this.noticesBelow(store, row, "DOMNodeInsertedIntoDocument")) this.notices.push(notice);
    this.noteModified(store, parent);
  }

  replacedData(store: Store, row: number, _offset: number, _count: number, _length: number, prevValue: string): void {
    if (this.wants(store, "DOMCharacterDataModified")) {
      this.notices.push(["DOMCharacterDataModified", facadeOf(store, row), { prevValue, newValue: store.value(row) }]);
    }
    this.noteModified(store, row);
  }

  attributeChanged(
    store: Store,
    element: number,
    row: number,
    prevValue: string | null,
    newValue: string | null,
  ): void {
    if (this.wants(store, "DOMAttrModified")) {
      const { ADDITION, MODIFICATION, REMOVAL } = MutationEvent;
      const relatedNode = facadeOf(store, row);
      const attrChange = prevValue === null ? ADDITION : newValue === null ? REMOVAL : MODIFICATION;
      const details = { relatedNode, prevValue, newValue, attrName: relatedNode.nodeName, attrChange };
      this.notices.push(["DOMAttrModified", facadeOf(store, element), details]);
    }
    this.noteModified(store, element);
  }

  /** The subtree keeps its listeners, so its new document has to watch for the same types. */
  adopted(store: Store): void {
    for (const type of this.wanted) noteInterest(store, type);
  }

  afterEdit(): void {
    const { notices, modified } = this;
    if (notices.length === 0 && modified.size === 0) return;
    // Empty the queue before firing: a listener may edit, which calls this method again.
    this.notices = [];
    for (const node of modified) notices.push(["DOMSubtreeModified", node]);
    modified.clear();
    for (const notice of notices) fire(notice);
  }

  private wants(store: Store, type: MutationType): boolean {
    return dialectOf(store).firesMutationEvents && this.wanted.has(type);
  }

  private noteModified(store: Store, row: number): void {
    if (this.wants(store, "DOMSubtreeModified")) this.modified.add(facadeOf(store, row));
  }

  /** One for each node of a subtree that is in the document. These do not bubble, but ancestors can capture them. */
  private noticesBelow(store: Store, root: number, type: MutationType): Notice[] {
    const notices: Notice[] = [];
    if (!this.wants(store, type) || store.home !== store || rootOf(store, root) !== Row.Document) return notices;
    for (let row = root; row >= 0; row = followingRow(store, row, root)) notices.push([type, facadeOf(store, row)]);
    return notices;
  }
}

const WATCHER = new Attachment((home) => {
  const watcher = new MutationWatcher();
  addObserver(home, watcher);
  return watcher;
});

/** Tells the document of `store` that somebody listens for `type`. */
export function noteInterest({ home }: Store, type: string): void {
  if (Object.hasOwn(BUBBLES, type)) WATCHER.of(home).wanted.add(type as MutationType);
}
