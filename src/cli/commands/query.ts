import { compileXPath, selectString, toObject, XPathNamespace, type XPathValue } from "../../api/query.js";
import { serialize } from "../../api/serialize.js";
import { parseStream, records } from "../../api/stream.js";
import { isTextual, NodeType } from "../../deferred/row.js";
import type { Document, Element, Node } from "../../dom/index.js";
import { querySelectorAll } from "../../dom/query/selectors.js";
import { selectorOf } from "../../selectors/selector.js";
import { toText } from "../../xpath/values.js";
import { defaultNamespaceHint } from "../namespace-hint.js";
import type { ParseFlags } from "../parse-flags.js";
import { type FileReport, forEachInput, reportInQuery } from "../report.js";
import { Failure, Status } from "../status.js";
import { printable, printableLine, writeLines, writeMessage } from "../terminal.js";

interface QueryFlags extends ParseFlags {
  css?: boolean;
  ns?: Record<string, string>;
  defaultNs?: string;
  var?: Record<string, string>;
  records?: string;
  json?: boolean;
  withFilename?: boolean;
}

type Query = (context: Document | Element) => XPathValue;

/** Only this many records are examined for the cause of an empty result, because that takes further queries. */
const RECORDS_EXAMINED = 100;

function compile(expression: string, flags: QueryFlags): Query {
  if (!flags.css) {
    const compiled = compileXPath(expression, { namespaces: flags.ns, defaultNamespace: flags.defaultNs });
    return (context) => compiled.evaluate(context, flags.var);
  }
  if (flags.ns || flags.defaultNs !== undefined || flags.var)
    throw new Failure(Status.BadUsage, "--ns, --default-ns and --var are for XPath, and do not go with --css");
  // Compiled now, so that a faulty selector is reported before a large file is read.
  selectorOf(expression);
  // The selector can match a record itself, as it can a root element.
  return (context) => [...querySelectorAll(context.ownerDocument ?? context, expression)];
}

/** Attributes, text and namespaces give their values, as a script wants them. */
function asText(node: Node): string {
  if (node instanceof XPathNamespace) return node.namespaceURI;
  // To XPath, adjacent text and CDATA are one node.
  return node.nodeType === NodeType.Attribute || isTextual(node.nodeType) ? selectString(node, ".") : serialize(node);
}

function asData(node: Node): unknown {
  const hasChildren = node.nodeType === NodeType.Element || node.nodeType === NodeType.Document;
  return hasChildren ? toObject(node as Element) : selectString(node, ".");
}

function* linesOf(result: XPathValue, file: string, flags: QueryFlags): Generator<string> {
  if (flags.json) {
    const data = Array.isArray(result) ? result.map(asData) : result;
    yield printable(JSON.stringify(flags.withFilename ? { file, result: data } : data));
    return;
  }
  const prefix = flags.withFilename ? `${printableLine(file)}:` : "";
  if (!Array.isArray(result)) yield prefix + toText(result);
  else for (const node of result) yield prefix + asText(node);
}

async function* contextsIn(report: FileReport, flags: QueryFlags): AsyncGenerator<Document | Element> {
  const options = report.parseOptions(flags);
  if (flags.records === undefined) yield await parseStream(report.chunks(), options);
  else yield* records(report.chunks(), flags.records, options);
}

async function queryOne(report: FileReport, compiled: Query, expression: string, flags: QueryFlags): Promise<void> {
  const { label } = report.input;
  let count = 0;
  let hasFound = false;
  let hint: string | undefined;
  for await (const context of contextsIn(report, flags)) {
    let result: XPathValue;
    try {
      result = compiled(context);
    } catch (error) {
      return reportInQuery(error, expression);
    }
    await writeLines(linesOf(result, label, flags));
    hasFound ||= Array.isArray(result) ? result.length > 0 : Boolean(result);
    if (++count <= RECORDS_EXAMINED && !hasFound && !flags.css && flags.defaultNs === undefined)
      hint ??= defaultNamespaceHint(expression, context);
  }
  if (count === 0)
    hint = `No element matches --records ${flags.records}; write the name with the prefix that the file uses`;
  if (hint && !hasFound) await writeMessage(printableLine(`${label}: note: ${hint}`));
}

export async function query(expression: string, files: string[], flags: QueryFlags): Promise<void> {
  let compiled: Query;
  try {
    compiled = compile(expression, flags);
  } catch (error) {
    return reportInQuery(error, expression);
  }
  return forEachInput(files, flags, (report) => queryOne(report, compiled, expression, flags));
}
