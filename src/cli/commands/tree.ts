import { nodeTables } from "../../api/dom.js";
import { abridge } from "../../base/errors.js";
import { hasBlankValue, nodeNameOf } from "../../deferred/reading.js";
import { NodeType, Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { TreeWalk } from "../../deferred/walk.js";
import { STORE } from "../../model/node-keys.js";
import { readDocument } from "../document.js";
import type { ParseFlags } from "../parse-flags.js";
import { forEachInput } from "../report.js";
import { printable, printableLine, writeLine } from "../terminal.js";

interface TreeFlags extends ParseFlags {
  rows?: boolean;
}

/** Deeper than this, a line gives its depth as a number, or the output would grow with the square of the depth. */
const MAX_INDENTED_DEPTH = 100;

function quotedValue(store: Store, row: number): string {
  return JSON.stringify(abridge(store.value(row), 60));
}

function describe(store: Store, row: number): string {
  let text = nodeNameOf(store, row);
  switch (store.type(row)) {
    case NodeType.Element:
      for (let attribute = store.firstAttribute(row); attribute >= 0; attribute = store.nextSibling(attribute))
        text += ` ${nodeNameOf(store, attribute)}=${quotedValue(store, attribute)}`;
      return text;
    case NodeType.Text:
      return quotedValue(store, row);
    case NodeType.Instruction:
      return `?${text} ${quotedValue(store, row)}`;
    case NodeType.Doctype:
      return `#doctype ${text}`;
    case NodeType.EntityReference:
      return `&${text};`;
    default:
      return `${text} ${quotedValue(store, row)}`;
  }
}

function* outline(store: Store): Generator<string> {
  for (const walk = new TreeWalk(store, Row.Document); walk.next(); ) {
    const { row } = walk;
    if (walk.isLeaving || row === Row.Document) continue;
    const depth = walk.depth - 1;
    if (store.type(row) === NodeType.Text && hasBlankValue(store, row)) continue;
    const indent = "  ".repeat(Math.min(depth, MAX_INDENTED_DEPTH)) + (depth > MAX_INDENTED_DEPTH ? `[${depth}] ` : "");
    yield indent + printable(describe(store, row));
  }
}

export function showTree(files: string[], flags: TreeFlags): Promise<void> {
  return forEachInput(files, flags, async (report) => {
    const document = await readDocument(report, flags);
    report.progress.begin("printing");
    if (files.length > 1) writeLine(printableLine(`${report.input.label}:`));
    if (flags.rows) writeLine(printable(nodeTables(document).print()));
    else for (const line of outline(document[STORE])) writeLine(line);
  });
}
