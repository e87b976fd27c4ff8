import * as deferdom from "deferdom";

export { readMessage, walk } from "./dom.mjs";
export const { parse, serialize, serializeToBytes } = deferdom;
export const takesBytes = true;
export const deferred = true;
