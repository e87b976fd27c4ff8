import { parse, parseStream, records, type SaxLocator, SaxParser, serialize, XmlError } from "deferdom";

export const utf8 = (text) => new TextEncoder().encode(text);

/** The input, cut at each of the offsets. */
export function cutAt(input, offsets) {
  const ends = [...offsets].sort((a, b) => a - b).concat(input.length);
  return ends.map((end, index) => input.slice(index === 0 ? 0 : ends[index - 1], end));
}

export function* inChunks(input, size) {
  for (let at = 0; at < input.length; at += size)
    yield typeof input === "string" ? input.slice(at, at + size) : input.subarray(at, at + size);
}

function describeError(error) {
  if (!(error instanceof XmlError)) throw error;
  return `${error.severity} ${error.code} at ${error.offset} in ${error.path}: ${error.message}`;
}

/** Every node with its position, and the markup. */
export function describeTree(node) {
  const places = [];
  for (const stack = [node]; stack.length > 0; ) {
    const next = stack.pop();
    if (next.nodeType !== 9)
      places.push(`${next.nodeName} ${next.namespaceURI} ${next.lineNumber}:${next.columnNumber}`);
    for (let child = next.lastChild; child !== null; child = child.previousSibling) stack.push(child);
  }
  return `${places.join(", ")}\n${serialize(node)}`;
}

/** All that `work(options, log)` logs, reports and throws. */
async function outcome(options, work) {
  const log = [];
  try {
    await work({ onError: (error) => log.push(describeError(error)), ...options }, log);
  } catch (error) {
    log.push(describeError(error));
  }
  return log;
}

const describeDocument = (document) => `${document.inputEncoding} ${describeTree(document)}`;

export const parsed = (input, options?) =>
  outcome(options, (all, log) => log.push(describeDocument(parse(input, all))));

export const streamed = (chunks, options?) =>
  outcome(options, async (all, log) => log.push(describeDocument(await parseStream(chunks, all))));

export const recorded = (chunks, match, options?) =>
  outcome(options, async (all, log) => {
    for await (const record of records(chunks, match, all)) log.push(describeTree(record));
  });

/** A handler for every event, which logs it as a line. With `located`, the line ends in the locator's position. */
export function loggingHandler(log, located = false) {
  let locator: SaxLocator;
  const show = (value) =>
    value?.getLength ? `[${[...value].map(({ qName, value }) => `${qName}=${value}`).join(" ")}]` : String(value);
  return new Proxy(
    {},
    {
      get:
        (_, event) =>
        (...values) => {
          if (event === "setDocumentLocator") locator = values[0];
          else log.push(`${String(event)}(${values.map(show)})${located ? ` ${locator.line}:${locator.column}` : ""}`);
        },
    },
  );
}

export const heard = (chunks, options?, located = false) =>
  outcome(options, (all, log) => {
    const parser = new SaxParser(loggingHandler(log, located), all);
    for (const chunk of chunks) parser.write(chunk);
    parser.end();
  });

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
