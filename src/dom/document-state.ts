import { Attachment } from "../deferred/attachment.js";
import type { Store } from "../deferred/store.js";
import type { FacadeClass } from "./facade.js";
import type { Node } from "./node.js";
import type { EditObserver } from "./observers.js";

/** Settings that few documents have. The object is made when the first of them is set. */
export class DocumentState {
  observers: readonly EditObserver[] | null = null;
  contentType = "application/xml";
  strictErrorChecking = true;
  /** What `setReadOnly` has said. */
  readOnly: WeakMap<Node, boolean> | null = null;
  /** The document only holds a new DOM Level 3 doctype, which belongs to none until it is inserted. */
  isPlaceholder = false;
  /** By node type, if the document has classes of its own. Set it before the first facade is made. */
  facadeClasses: readonly FacadeClass[] | null = null;
}

const STATE = new Attachment(() => new DocumentState());

export function existingStateOf(store: Store): DocumentState | undefined {
  return STATE.existing(store.home);
}

export function stateOf(store: Store): DocumentState {
  return STATE.of(store.home);
}
