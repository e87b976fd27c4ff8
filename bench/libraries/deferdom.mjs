import { PACKAGE } from "../settings.mjs";

export { listWalk, readMessage, walk } from "./dom.mjs";
export const { parse, serialize, serializeToBytes } = await import(PACKAGE);
export const takesBytes = true;
export const deferred = true;
