import type { Store } from "../deferred/store.js";
import type { EditObserver } from "./observers.js";

/** What few documents have. It exists only once one of these has been set. */
export class DocumentState {
  observers: readonly EditObserver[] | null = null;
}

export function existingStateOf(store: Store): DocumentState | null {
  return store.home.documentState as DocumentState | null;
}

export function stateOf(store: Store): DocumentState {
  store.home.documentState ??= new DocumentState();
  return store.home.documentState as DocumentState;
}
