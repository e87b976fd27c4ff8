// The keys under which a facade tells where its row is. They are symbols, so no name that a program sets can hide them.

/** @internal */
export const STORE: unique symbol = Symbol("store");
/** @internal */
export const ROW: unique symbol = Symbol("row");
