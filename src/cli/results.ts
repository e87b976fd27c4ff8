// The forms in which `query` prints what it found.

import { selectString, type ToObjectOptions, toObject, XPathNamespace, type XPathValue } from "../api/query.js";
import { serialize } from "../api/serialize.js";
import { isTextual, NodeType } from "../deferred/row.js";
import type { Document, Element, Node } from "../dom/index.js";
import { toText } from "../xpath/values.js";
import { CSV_LINE_END, csvLine } from "./csv.js";
import type { Expression, Expressions } from "./expressions.js";
import { defaultNamespaceHint, RECORDS_EXAMINED } from "./namespace-hint.js";
import type { FileReport } from "./report.js";
import { Failure, Status } from "./status.js";
import { printable, printableLine, writeLine } from "./terminal.js";

export interface ResultFlags {
  defaultNs?: string;
  json?: boolean;
  csv?: boolean;
  field?: [name: string, expression: string][];
  formulaGuard: boolean;
  withFilename?: boolean;
  alwaysArray?: string[];
  allArrays?: boolean;
  localNames?: boolean;
  nil?: boolean;
}

/** Prints the result for one document or record. */
export type Printer = (result: XPathValue, report: FileReport) => void;

/** A field's value. Null where it finds no node. */
type Cell = string | number | boolean | null;

function forEachNode(nodes: readonly Node[], { progress }: FileReport, print: (node: Node) => void): void {
  // For records, the progress is that of the stream.
  const isOwnStep = progress.step !== "reading";
  if (isOwnStep) progress.begin("printing", nodes.length, String);
  nodes.forEach((node, index) => {
    if (isOwnStep) progress.reach(index);
    print(node);
  });
}

/** Attributes, text and namespaces give their values, as a script wants them. */
function asText(node: Node): string {
  if (node instanceof XPathNamespace) return node.namespaceURI;
  // To XPath, adjacent text and CDATA are one node.
  return node.nodeType === NodeType.Attribute || isTextual(node.nodeType) ? selectString(node, ".") : serialize(node);
}

function textPrinter(flags: ResultFlags): Printer {
  return (result, report) => {
    const prefix = flags.withFilename ? `${printableLine(report.input.label)}:` : "";
    if (Array.isArray(result)) forEachNode(result, report, (node) => writeLine(prefix + asText(node)));
    else writeLine(prefix + toText(result));
  };
}

function writeJson(json: string, report: FileReport, flags: ResultFlags): void {
  writeLine(printable(flags.withFilename ? `{"file":${JSON.stringify(report.input.label)},"result":${json}}` : json));
}

function jsonPrinter(flags: ResultFlags): Printer {
  const options: ToObjectOptions = {
    alwaysArray: flags.allArrays ?? flags.alwaysArray,
    names: flags.localNames ? "local" : undefined,
    nil: flags.nil,
  };
  function asData(node: Node): unknown {
    const hasChildren = node.nodeType === NodeType.Element || node.nodeType === NodeType.Document;
    return hasChildren ? toObject(node as Element, options) : selectString(node, ".");
  }
  return (result, report) => {
    const items: unknown[] = [];
    if (Array.isArray(result)) forEachNode(result, report, (node) => items.push(asData(node)));
    writeJson(JSON.stringify(Array.isArray(result) ? items : result), report, flags);
  };
}

/** A column of rows. */
class Field {
  private hasWarned = false;
  /** How many more documents or records are examined for the cause of an empty cell. */
  private examinationsLeft = RECORDS_EXAMINED;
  private readonly examined = new WeakSet<Node>();

  constructor(
    readonly name: string,
    private readonly expression: Expression,
    /** Null if a default namespace cannot be why it finds nothing. */
    private readonly text: string | null,
  ) {}

  cellOf(node: Node, report: FileReport): Cell {
    const value = this.expression(node);
    if (Array.isArray(value) ? value.length > 0 : value) this.examinationsLeft = 0;
    else if (this.examinationsLeft > 0) this.explainEmpty(node, report);
    if (!Array.isArray(value)) return value;
    if (value.length > 1 && !this.hasWarned) {
      this.hasWarned = true;
      report.note(
        `--field ${this.name} finds ${value.length} nodes for one row; only the first is printed, in every row`,
      );
    }
    return value.length === 0 ? null : selectString(value[0], ".");
  }

  private explainEmpty(node: Node, report: FileReport): void {
    const document = (node.ownerDocument ?? node) as Document;
    if (this.text === null || this.examined.has(document)) return;
    this.examined.add(document);
    const hint = defaultNamespaceHint(this.text, document);
    this.examinationsLeft = hint === undefined ? this.examinationsLeft - 1 : 0;
    if (hint !== undefined) report.note(`--field ${this.name}: ${hint}`);
  }
}

function rowPrinter(fields: readonly Field[], flags: ResultFlags): Printer {
  const names = fields.map(({ name }) => name);
  const header = flags.csv && flags.withFilename ? ["file", ...names] : names;
  const repeated = header.find((name, index) => header.indexOf(name) < index);
  if (repeated !== undefined) throw new Failure(Status.BadUsage, `Two columns are named "${repeated}"`);
  if (flags.csv) writeLine(csvLine(header, flags.formulaGuard), CSV_LINE_END);

  function printRow(node: Node, report: FileReport): void {
    const cells = fields.map((field) => field.cellOf(node, report));
    if (flags.csv) {
      const texts = cells.map((cell) => (cell === null ? "" : toText(cell)));
      if (flags.withFilename) texts.unshift(report.input.label);
      writeLine(csvLine(texts, flags.formulaGuard), CSV_LINE_END);
    } else {
      // An object would put a name such as "2024" first.
      const members = cells.map((cell, index) => `${JSON.stringify(names[index])}:${JSON.stringify(cell)}`);
      writeJson(`{${members.join(",")}}`, report, flags);
    }
  }
  return (result, report) => {
    if (!Array.isArray(result))
      throw new Failure(
        Status.BadUsage,
        `--field makes a row of each node, but the expression gives a ${typeof result}`,
      );
    forEachNode(result, report, (node) => printRow(node, report));
  };
}

export function printerFor(flags: ResultFlags, expressions: Expressions): Printer {
  const fields = flags.field?.map(
    ([name, expression]) =>
      new Field(name, expressions.compile(expression), flags.defaultNs === undefined ? expression : null),
  );
  if (fields) return rowPrinter(fields, flags);
  return flags.json ? jsonPrinter(flags) : textPrinter(flags);
}
