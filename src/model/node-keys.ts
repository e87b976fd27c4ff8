// The keys under which a facade tells where its row is. They are symbols, so no name that a program sets can hide them.

export const STORE: unique symbol = Symbol("store");
export const ROW: unique symbol = Symbol("row");
