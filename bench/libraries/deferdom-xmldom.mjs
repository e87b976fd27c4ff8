import { PACKAGE } from "../settings.mjs";

const { DOMParser } = await import(`${PACKAGE}/xmldom`);

export { listWalk } from "./dom.mjs";
export const deferred = true;

export function parse(text) {
  return new DOMParser().parseFromString(text, "text/xml");
}
