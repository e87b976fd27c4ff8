import type { XPathValue } from "../../api/query.js";
import { records } from "../../api/stream.js";
import type { Document, Element } from "../../dom/index.js";
import { querySelectorAll } from "../../dom/query/selectors.js";
import { selectorOf } from "../../selectors/selector.js";
import { readDocument } from "../document.js";
import { blaming, Expressions, type XPathFlags } from "../expressions.js";
import { defaultNamespaceHint, RECORDS_EXAMINED } from "../namespace-hint.js";
import type { ParseFlags } from "../parse-flags.js";
import { type FileReport, forEachInput } from "../report.js";
import { type Printer, printerFor, type ResultFlags } from "../results.js";
import { Failure, Status, setStatus } from "../status.js";

interface QueryFlags extends ParseFlags, XPathFlags, ResultFlags {
  css?: boolean;
  records?: string[];
  multiple?: boolean;
  failIfEmpty?: boolean;
}

interface Query {
  readonly expression: string;
  find(context: Document | Element): XPathValue;
  readonly print: Printer;
}

function compileSelector(selector: string, flags: QueryFlags): Query["find"] {
  if (!flags.field && (flags.ns || flags.defaultNs !== undefined || flags.var))
    throw new Failure(Status.BadUsage, "--ns, --default-ns and --var are for XPath, and do not go with --css");
  blaming(selector, () => selectorOf(selector));
  // The selector can match a record itself, as it can a root element.
  return (context) => [...querySelectorAll(context.ownerDocument ?? context, selector)];
}

/** A faulty expression is reported now, before a large file is read. */
function compile(expression: string, flags: QueryFlags): Query {
  const expressions = new Expressions(flags);
  const compiled = flags.css ? compileSelector(expression, flags) : expressions.compile(expression);
  return {
    expression,
    find(context) {
      expressions.enter(context);
      return compiled(context);
    },
    print: printerFor(flags, expressions),
  };
}

async function* contextsIn(report: FileReport, flags: QueryFlags): AsyncGenerator<Document | Element> {
  if (flags.records) {
    yield* records(report.chunks(), flags.records, { ...report.parseOptions(flags), multiple: flags.multiple });
    return;
  }
  const document = await readDocument(report, flags);
  report.progress.begin("querying");
  yield document;
}

async function queryOne(report: FileReport, { expression, find, print }: Query, flags: QueryFlags): Promise<void> {
  let count = 0;
  let hasFound = false;
  let hasZero = false;
  let hint: string | undefined;
  for await (const context of contextsIn(report, flags)) {
    const result = find(context);
    print(result, report);
    hasFound ||= Array.isArray(result) ? result.length > 0 : Boolean(result);
    hasZero ||= result === 0;
    if (++count <= RECORDS_EXAMINED && !hasFound && !flags.css && flags.defaultNs === undefined)
      hint ??= defaultNamespaceHint(expression, context);
  }
  if (hasFound) return;
  if (count === 0) report.note(`No element matches --records ${flags.records?.join(" or ")}`);
  else if (hint) report.note(hint);
  if (flags.failIfEmpty && !hasZero) setStatus(Status.BadDocument);
}

export function query(expression: string, files: string[], flags: QueryFlags): Promise<void> {
  const compiled = compile(expression, flags);
  return forEachInput(files, flags, (report) => queryOne(report, compiled, flags));
}
