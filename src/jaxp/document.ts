import { Store } from "../deferred/store.js";
import { Document } from "../dom/index.js";

/** A document of the dom3 dialect. */
export class DocumentImpl extends Document {
  constructor(store: Store = new Store()) {
    store.dialect = "dom3";
    super(store);
  }
}
