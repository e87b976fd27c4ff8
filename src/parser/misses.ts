// A resolver declines with a bare null. Ours also leave a note on the request, so that the message can say what they tried.

import type { ResolveRequest } from "./options.js";

const MISSES = /* @__PURE__ */ new WeakMap<ResolveRequest, Set<string>>();

/** `note` is a clause, such as "there is no file /dtd/book.dtd". */
export function noteMiss(request: ResolveRequest, note: string): void {
  MISSES.set(request, (MISSES.get(request) ?? new Set<string>()).add(note));
}

/** The notes in brackets after a space, to end a message with; "" if there are none. */
export function describeMisses(request: ResolveRequest): string {
  const notes = MISSES.get(request);
  return notes === undefined ? "" : ` (${[...notes].join("; ")})`;
}
