// Parses content that need not be a document, with the entities and prefixes of the place that it is for.

import { isUtf8 } from "node:buffer";
import { isBlank } from "../../base/characters.js";
import { XmlError } from "../../base/errors.js";
import { decodeUtf8 } from "../../base/utf8.js";
import { newContainer } from "../../deferred/allocation.js";
import { NodeType, Row } from "../../deferred/row.js";
import { importNode } from "../../dom/adoption.js";
import { facadeOf, type Node, type Text } from "../../dom/index.js";
import { parseInto } from "../../dom/markup.js";
import { editData, normalize } from "../../dom/text-edits.js";
import { removeNode } from "../../dom/tree-edits.js";
import { ROW, STORE } from "../../model/node-keys.js";
import { InputDecoder } from "../../parser/input-decoder.js";
import type { ParserConfiguration } from "../configuration.js";
import { type CallerInput, readInput } from "../input.js";
import { ParseJob } from "../parse-job.js";

function decode(input: CallerInput): string {
  const decoder = new InputDecoder(input.encoding);
  const bytes = decoder.decode(readInput(input), true);
  if (decoder.fault !== null) throw new XmlError(decoder.fault.code, decoder.fault.reason);
  if (!isUtf8(bytes)) throw new XmlError("invalid-encoding", "The input is not UTF-8, and declares no other encoding");
  return decodeUtf8(bytes, 0, bytes.length).replace(/^\ufeff/, "");
}

function oneLineUp(error: unknown): unknown {
  if (!(error instanceof XmlError) || error.line === undefined) return error;
  const position = { line: error.line - 1, column: error.column as number, offset: error.offset as number };
  return new XmlError(error.code, error.reason, { position, systemId: error.systemId, severity: error.severity });
}

/** Returns a fragment of the parent's document. Errors have their place in `input`. */
export function parseFragment(configuration: ParserConfiguration, input: CallerInput, parent: Node): Node {
  const job = new ParseJob(configuration, input);
  const text = job.guard(() => decode(input));
  const declaration = /^<\?xml\s[^?]*\?>/.exec(text)?.[0] ?? "";
  // The content starts a line of its own, and white space stands for its declaration, so that columns stay true.
  const padding = `\n${declaration.replace(/\r\n?/g, "\n").replace(/./g, " ")}`;
  const { [STORE]: store } = parent;
  const row = newContainer(store, NodeType.Fragment);
  job.guard(() => {
    try {
      parseInto(
        store,
        row,
        padding + text.slice(declaration.length),
        parent.nodeType === NodeType.Element ? parent[ROW] : Row.None,
        {
          ...job.options,
          encoding: undefined,
          doctype: "allow",
          validate: false,
          schema: undefined,
          onError: (error) => job.report(oneLineUp(error) as XmlError),
        },
      );
    } catch (error) {
      throw oneLineUp(error);
    }
  });
  // Importing supplies the DTD's default attributes.
  const fragment = importNode(store.home, facadeOf(store, row), true);
  editData(fragment.firstChild as Node, 0, padding.length, "");
  for (const node of parent.nodeType === NodeType.Document ? [...fragment.childNodes] : []) {
    if (node.nodeType === NodeType.Text && isBlank((node as Text).data)) removeNode(node);
  }
  normalize(fragment);
  return fragment;
}
