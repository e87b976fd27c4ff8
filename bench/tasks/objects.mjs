// A whole document as plain data, on Node or on Bun.
import { readFileSync } from "node:fs";
import { hashOf } from "../libraries/content-readers.mjs";
import { PACKAGE } from "../settings.mjs";
import { timeOutput } from "./output.mjs";

const WAYS = {
  async toObject(bytes) {
    const { parse, toObject } = await import(PACKAGE);
    return () => toObject(parse(bytes));
  },

  /** The limit: the engine builds the same objects itself. The string is flat, as one read from a file is. */
  async "JSON.parse"(bytes) {
    const convert = await WAYS.toObject(bytes);
    const json = Buffer.from(JSON.stringify(convert())).toString();
    return () => JSON.parse(json);
  },

  async camaro(bytes) {
    const { toJson } = await import("camaro");
    return () => toJson(bytes);
  },

  "Bun.XML"(bytes) {
    const { XML, version } = globalThis.Bun;
    if (!XML) throw new Error(`Bun ${version} has no Bun.XML`);
    return () => XML.parse(bytes);
  },
};

/**
 * Of every element, attribute and text with its path, in any order of keys. camaro keeps attributes under `$` and text
 * under `_text`. It trims each piece of text, so text counts without white space.
 */
function digestOfData(data) {
  const digest = { elements: 0, hash: 0 };
  const add = (text, path) => {
    digest.hash = (digest.hash + hashOf(text, path)) | 0;
  };
  const addText = (text, path) => {
    const letters = text.replace(/[ \t\r\n]+/g, "");
    if (letters !== "") add(letters, path);
  };
  const visit = (content, path) => {
    if (typeof content === "string") return addText(content, path);
    for (const [key, value] of Object.entries(content)) {
      if (key === "#text" || key === "_text") addText(value, path);
      else if (key === "$") for (const name in value) add(`@${name}=${value[name]}`, path);
      else if (key[0] === "@") add(`${key}=${value}`, path);
      else
        for (const [index, child] of [value].flat().entries()) visitElement(child, hashOf(`/${key}[${index}]`, path));
    }
  };
  const visitElement = (content, path) => {
    digest.elements++;
    add("", path);
    visit(content, path);
  };
  visit(data, 0);
  return digest;
}

export async function toPlainData(way, path) {
  return timeOutput(await WAYS[way](readFileSync(path)), digestOfData);
}
