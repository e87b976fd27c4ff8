import { stats } from "../../api/dom.js";
import { NodeType, Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { TreeWalk } from "../../deferred/walk.js";
import { infoOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import { readDocument } from "../document.js";
import type { ParseFlags } from "../parse-flags.js";
import { forEachInput } from "../report.js";
import { printable, printableLine, writeLine } from "../terminal.js";

interface StatsFlags extends ParseFlags {
  json?: boolean;
}

/** How deep elements nest. The root element alone is 1. */
function greatestDepth(store: Store): number {
  let depth = 0;
  for (const walk = new TreeWalk(store, Row.Document); walk.next(); )
    if (store.type(walk.row) === NodeType.Element) depth = Math.max(depth, walk.depth);
  return depth;
}

/** For a document that was just parsed, all of whose rows are in the tree. */
function countRows(store: Store): Record<string, number> {
  const counts = new Uint32Array(NodeType.Notation + 1);
  for (let row: number = Row.Document; row < store.rowCount; row++) counts[store.type(row)]++;
  return {
    elements: counts[NodeType.Element],
    attributes: counts[NodeType.Attribute],
    texts: counts[NodeType.Text] + counts[NodeType.CData],
    comments: counts[NodeType.Comment],
    instructions: counts[NodeType.Instruction],
    depth: greatestDepth(store),
  };
}

function line([name, value]: [string, unknown]): string {
  return `  ${name.replace("Bytes", " bytes").padEnd(14)}${value}`;
}

export function showStats(files: string[], flags: StatsFlags): Promise<void> {
  return forEachInput(files, flags, async (report) => {
    const document = await readDocument(report, flags);
    report.progress.begin("counting");
    const { nodes, ...memory } = stats(document);
    const figures = {
      nodes,
      ...countRows(document[STORE]),
      ...memory,
      encoding: infoOf(document[STORE]).inputEncoding,
    };
    const file = report.input.label;
    if (flags.json) writeLine(printable(JSON.stringify({ file, ...figures })));
    else writeLine([printableLine(file), ...Object.entries(figures).map(line)].join("\n"));
  });
}
