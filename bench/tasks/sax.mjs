// SAX that reads everything: each element's name, each attribute's name and decoded value, and all text.
import { readFileSync } from "node:fs";
import { ContentDigest, Sum } from "../libraries/content-readers.mjs";
import { meanTime } from "../measure.mjs";
import { PACKAGE } from "../settings.mjs";
import { decode } from "./parse.mjs";

const PARSERS = {
  async deferdom(bytes) {
    const { SaxParser } = await import(PACKAGE);
    return (reader) =>
      new SaxParser({
        // SAX2 reports these apart from the attributes, and saxen among them.
        startPrefixMapping: (prefix, uri) => reader.attribute(prefix ? `xmlns:${prefix}` : "xmlns", uri),
        startElement(_uri, _localName, qName, attributes) {
          reader.element(qName);
          for (let i = 0; i < attributes.length; i++) reader.attribute(attributes.getQName(i), attributes.getValue(i));
        },
        characters: (text) => reader.text(text),
        ignorableWhitespace: (text) => reader.text(text),
      }).end(bytes);
  },

  /** At its quickest: without namespaces or its proxy mode, on one string that was decoded beforehand. */
  async saxen(bytes) {
    const { Parser } = await import("saxen");
    const xml = decode(bytes);
    return (reader) => {
      const parser = new Parser();
      parser.on("openTag", (name, getAttributes, decodeEntities) => {
        reader.element(name);
        const attributes = getAttributes();
        for (const key in attributes) reader.attribute(key, decodeEntities(attributes[key]));
      });
      parser.on("text", (text, decodeEntities) => reader.text(decodeEntities(text)));
      parser.on("cdata", (text) => reader.text(text));
      parser.parse(xml);
    };
  },

  /** Not timed. saxen is too lax to judge by: it leaves line ends and attribute values as they are. */
  async judge(bytes) {
    const { SaxesParser } = await import("saxes");
    return (reader) => {
      const parser = new SaxesParser();
      let depth = 0;
      parser.on("opentag", ({ name, attributes }) => {
        depth++;
        reader.element(name);
        for (const key in attributes) reader.attribute(key, attributes[key]);
      });
      parser.on("closetag", () => depth--);
      for (const event of ["text", "cdata"]) parser.on(event, (text) => depth > 0 && reader.text(text));
      parser.write(decode(bytes)).close();
    };
  },
};

export async function readWithSax(name, path) {
  const parseInto = await PARSERS[name](readFileSync(path));
  const read = (reader) => {
    parseInto(reader);
    return reader;
  };
  const milliseconds = name === "judge" ? {} : { work: await meanTime(() => read(new Sum())) };
  return { digest: read(new ContentDigest()), milliseconds };
}
