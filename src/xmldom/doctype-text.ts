// A doctype as xmldom spells it: its ids come with their quotes.
import type { Doctype } from "../model/declarations.js";

type Id = "publicId" | "systemId";

const SPELLINGS = new WeakMap<Doctype, Record<Id, string>>();

function unquoted(id: string): string | null {
  return /^(?:"[^"]*"|'[^']*')$/.test(id) ? id.slice(1, -1) : id || null;
}

/** The ids may have quotes or not, and "" is none. The rest of deferdom sees them without. */
export function newDoctype(publicId: string, systemId: string, internalSubset: string): Doctype {
  const ids = { publicId: unquoted(publicId), systemId: unquoted(systemId) };
  const doctype = { ...ids, internalSubset: internalSubset || null, dtd: null };
  SPELLINGS.set(doctype, { publicId, systemId });
  return doctype;
}

/** An id in quotes, or "" if there is none. */
export function quotedId(doctype: Doctype, which: Id): string {
  const id = doctype[which];
  if (id === null) return "";
  return id.includes('"') || SPELLINGS.get(doctype)?.[which] === `'${id}'` ? `'${id}'` : `"${id}"`;
}

/** An id as it was given. */
export function spelledId(doctype: Doctype, which: Id): string {
  return SPELLINGS.get(doctype)?.[which] ?? quotedId(doctype, which);
}

const LITERAL = `"[^"]*"|'[^']*'`;
const HEAD = new RegExp(
  `<!doctype\\s+([^\\s<>[]+)(?:\\s+(?:public\\s*(${LITERAL})(?:\\s*(${LITERAL}))?|system\\s*(${LITERAL})))?\\s*([[>])`,
  "iy",
);
const SUBSET_MARKS = /<!--|<\?|["'\]]/g;
const CLOSERS: Record<string, string> = { "<!--": "-->", "<?": "?>" };
const TAIL = /\]\s*>/y;

/** Where the "]" that ends an internal subset is, or -1. */
function subsetEnd(source: string, start: number): number {
  SUBSET_MARKS.lastIndex = start;
  for (let mark = SUBSET_MARKS.exec(source); mark !== null; mark = SUBSET_MARKS.exec(source)) {
    if (mark[0] === "]") return mark.index;
    const closer = CLOSERS[mark[0]] ?? mark[0];
    const end = source.indexOf(closer, SUBSET_MARKS.lastIndex);
    if (end < 0) break;
    SUBSET_MARKS.lastIndex = end + closer.length;
  }
  return -1;
}

/** Reads the DOCTYPE at `start`, without looking into its declarations. Null if there is no whole one. */
export function readDoctype(source: string, start: number): { name: string; doctype: Doctype; end: number } | null {
  HEAD.lastIndex = start;
  const head = HEAD.exec(source);
  if (head === null) return null;
  const [, name, publicId = "", afterPublicId, systemId = afterPublicId ?? "", last] = head;
  const headEnd = HEAD.lastIndex;
  if (last === ">") return { name, doctype: newDoctype(publicId, systemId, ""), end: headEnd };
  const end = subsetEnd(source, headEnd);
  TAIL.lastIndex = end;
  if (end < 0 || !TAIL.test(source)) return null;
  return { name, doctype: newDoctype(publicId, systemId, source.slice(headEnd, end)), end: TAIL.lastIndex };
}
