import { stats } from "deferdom";

/** Allocates until the document has reclaimed its removed nodes. */
export function forceSweep(document) {
  for (let before = 0; stats(document).nodes > before; document.createComment(" ".repeat(1 << 16)))
    before = stats(document).nodes;
}

/** The name of what a call throws. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    return error.name;
  }
  return "nothing";
}

export function names(list) {
  return Array.from(list, (node) => node.nodeName).join(" ");
}
