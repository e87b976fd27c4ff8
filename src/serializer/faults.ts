import { abridge, XmlError } from "../base/errors.js";
import { nodeNameOf } from "../deferred/reading.js";
import { NodeType } from "../deferred/row.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { positionOf } from "../model/positions.js";

const KINDS: Partial<Record<NodeType, string>> = {
  [NodeType.Element]: "element",
  [NodeType.Attribute]: "attribute",
  [NodeType.Text]: "text node",
  [NodeType.CData]: "CDATA section",
  [NodeType.EntityReference]: "entity reference",
  [NodeType.Instruction]: "processing instruction",
  [NodeType.Comment]: "comment",
  [NodeType.Doctype]: "doctype",
};

/** Like `/order/item[2]/price`, for the nearest element at or above the row. */
function pathOf(store: Store, row: number): string | undefined {
  const steps: string[] = [];
  for (let at = row; at >= 0; at = store.parent(at)) {
    if (store.type(at) !== NodeType.Element) continue;
    const { qName } = store.name(at);
    let index = 1;
    for (let other = store.previousSibling(at); other >= 0; other = store.previousSibling(other))
      if (store.type(other) === NodeType.Element && store.name(other).qName === qName) index++;
    steps.push(index > 1 ? `/${qName}[${index}]` : `/${qName}`);
  }
  return steps.length > 0 ? steps.reverse().join("") : undefined;
}

/** The error for a node that XML, or the encoding, cannot hold. */
export function unwritable(store: Store, row: number, code: string, why: string): XmlError {
  const type = store.type(row);
  const name = abridge(nodeNameOf(store, row));
  const path = pathOf(store, row);
  const place = path === undefined ? "" : ` ${type === NodeType.Element ? "at" : "in"} ${abridge(path, 200)}`;
  return new XmlError(code, `Cannot write the ${KINDS[type] ?? "node"} "${name}"${place}: ${why}`, {
    path,
    position: positionOf(store, row),
    systemId: infoOf(store).uri,
  });
}
