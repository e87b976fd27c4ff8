// How a stream talks to a schema, without loading the code that validates.

import type { Name } from "../deferred/names.js";
import type { Store } from "../deferred/store.js";
import type { RowListener } from "./listener.js";
import type { Settings } from "./options.js";

/** A schema's default: an attribute's, or, without a name, an element's text. */
export interface SuppliedValue {
  readonly name: Name | null;
  readonly value: string;
}

/** Validates one document as the scanner makes its rows. */
export interface SchemaListener extends RowListener {
  /** After `open`, the element's default attributes. After `close`, its default text. */
  readonly supplied: readonly SuppliedValue[];
  /** Call before rows are dropped. It takes what it still needs from them. */
  hold(): void;
}

export interface StreamingSchema {
  listen(store: Store, settings: Settings): SchemaListener;
}
