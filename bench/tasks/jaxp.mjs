import { readFileSync } from "node:fs";
import { retained, time } from "../measure.mjs";

const DEFER = "http://apache.org/xml/features/dom/defer-node-expansion";

async function builder(defers) {
  const { DocumentBuilderFactory } = await import("deferdom/jaxp");
  const factory = DocumentBuilderFactory.newInstance();
  factory.setNamespaceAware(true);
  factory.setFeature(DEFER, defers);
  const documentBuilder = factory.newDocumentBuilder();
  return (bytes) => documentBuilder.parse(bytes);
}

/** Each gets the same bytes and no system id, so none reads an external DTD. */
const PARSERS = {
  parse: async () => (await import("deferdom")).parse,
  DocumentBuilder: () => builder(true),
  "DocumentBuilder, not deferred": () => builder(false),
};

export async function measure(name, path) {
  const { stats } = await import("deferdom");
  const parse = await PARSERS[name]();
  const bytes = readFileSync(path);
  const milliseconds = await time(() => parse(bytes));
  const { bytes: memory } = await retained(() => parse(bytes));
  const { nodes, scanner } = stats(parse(bytes));
  return { milliseconds, memory, tree: { nodes, scanner } };
}
