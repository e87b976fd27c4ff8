import { isName, isRestrictedChar, isXmlChar } from "../../base/characters.js";
import { abridge, formatCodePoint } from "../../base/errors.js";
import { nodeValueOf } from "../../deferred/reading.js";
import { NodeType, Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { type Document, facadeOf } from "../../dom/index.js";
import { infoOf } from "../../model/document-info.js";
import { STORE } from "../../model/node-keys.js";
import { type DOMError, ErrorSeverity, errorAtNode } from "../ls/dom-error.js";

function faultInValue(type: NodeType, value: string, version: string): string | undefined {
  for (const [char] of value.matchAll(/[^\t\n\r -\ud7ff]/gu)) {
    const code = char.codePointAt(0) as number;
    const isAllowed = isXmlChar(code) || (version === "1.1" && isRestrictedChar(code));
    if (!isAllowed) return `XML ${version} does not allow the character ${formatCodePoint(code)}`;
  }
  if (type === NodeType.Comment && /--|-$/.test(value)) return 'A comment cannot hold "--", or end in "-"';
  if (type === NodeType.Instruction && value.includes("?>")) return 'A processing instruction cannot hold "?>"';
  return undefined;
}

/** The names and values that XML cannot hold. */
export function wellFormednessErrors({ [STORE]: store }: Document): DOMError[] {
  const errors: DOMError[] = [];
  const version = infoOf(store).declaration?.version ?? "1.0";
  const add = (type: string, message: string, row: number): void => {
    errors.push(errorAtNode(ErrorSeverity.Error, type, message, facadeOf(store, row)));
  };
  forEachRow(store, (row) => {
    const { qName } = store.name(row);
    if (qName !== "" && !isName(qName)) {
      add("wf-invalid-character-in-node-name", `"${abridge(qName)}" is not an XML name`, row);
    }
    const fault = faultInValue(store.type(row), nodeValueOf(store, row) ?? "", version);
    if (fault !== undefined) add("wf-invalid-character", fault, row);
  });
  return errors;
}

function forEachRow(store: Store, visit: (row: number) => void): void {
  for (let row = store.firstChild(Row.Document); row >= 0; row = store.following(row, Row.Document)) {
    visit(row);
    if (store.type(row) !== NodeType.Element) continue;
    for (let attribute = store.firstAttribute(row); attribute >= 0; attribute = store.nextSibling(attribute))
      visit(attribute);
  }
}
