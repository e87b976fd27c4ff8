// Generated documents: the same on every run, and varied enough that no branch predictor learns them.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DATA } from "./folders.mjs";

const WORDS = `a the of and harbour ledger quiet northern window measure carried between signal orchard under copper
  returns eleven station without paper lantern is to responsibility field in engine morning borrowed at`.split(/\s+/);

export class Dice {
  state = 0x2545f491;

  /** A whole number from `least` to `most`, by xorshift. */
  roll(least, most) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return least + ((this.state >>> 0) % (most - least + 1));
  }

  pick(choices) {
    return choices[this.roll(0, choices.length - 1)];
  }

  some(least, most, make, separator = "") {
    return Array.from({ length: this.roll(least, most) }, make).join(separator);
  }

  words(least, most) {
    return this.some(least, most, () => this.pick(WORDS), " ");
  }

  ideographs(least, most) {
    return this.some(least, most, () => String.fromCharCode(this.roll(0x4e00, 0x9fa5)));
  }
}

const order = (dice, id) => `  <order id="o${id}" status="${dice.pick(["open", "paid", "sent"])}">
    <customer>${dice.words(2, 3)}</customer>
${dice.some(1, 4, () => `    <item sku="s${dice.roll(1, 99999)}">\n      <name>${dice.words(1, 5)}</name>\n      <price>${dice.roll(100, 99999) / 100}</price>\n    </item>\n`)}    <note>${dice.words(4, 12)}\n      ${dice.words(4, 12)}</note>
  </order>
`;

const ORDERS_DTD = `<!DOCTYPE data [
<!ELEMENT data (order*)>
<!ELEMENT order (customer, item+, note?)>
<!ATTLIST order id ID #REQUIRED status (open | paid | sent) #REQUIRED currency CDATA "EUR">
<!ELEMENT item (name, price)>
<!ATTLIST item sku NMTOKEN #REQUIRED>
${["customer", "name", "price", "note"].map((name) => `<!ELEMENT ${name} (#PCDATA)>\n`).join("")}]>
`;

const REFERENCES = ["&amp;", "&lt;", "&gt;", "&quot;", "&#233;", "&#x2014;", "&#10;"];

/** A document is a `doctype`, then a root with `declarations` that holds one `record` after another. */
const RECIPES = {
  records: { record: order },
  "attribute-heavy": {
    record: (dice, id) =>
      `  <point id="${id}" lat="${dice.roll(0, 9e7) / 1e6}" lon="${dice.roll(0, 18e7) / 1e6}" user="${dice.pick(WORDS)}"` +
      `${dice.some(1, 8, (_, i) => ` tag${i}="${dice.words(1, 2)}"`)}/>\n`,
  },
  "text-heavy": {
    record: (dice) => `<p>${dice.words(40, 200)} <em>${dice.words(1, 4)}</em>\n${dice.words(20, 120)}.</p>\n`,
  },
  minified: { record: (dice, id) => order(dice, id).replace(/^ +|\n/gm, "") },
  namespaced: {
    declarations: ' xmlns="urn:example:data" xmlns:w="urn:example:words" xmlns:r="urn:example:links"',
    record: (dice, id) =>
      `<w:p r:id="r${id}"><w:style w:val="${dice.pick(WORDS)}"/>` +
      dice.some(1, 4, () => `<w:r><w:t xml:space="preserve">${dice.words(1, 9)}</w:t></w:r>`) +
      `${dice.some(0, 1, () => `<g:shape xmlns:g="urn:example:shapes"><g:size g:x="${dice.roll(1, 999)}"/></g:shape>`)}</w:p>\n`,
  },
  CJK: {
    record: (dice, id) =>
      `  <項目 番号="${id}">\n    <見出し>${dice.ideographs(2, 8)}</見出し>\n    <本文>${dice.ideographs(10, 90)}。</本文>\n  </項目>\n`,
  },
  "CR LF": { record: (dice, id) => order(dice, id).replaceAll("\n", "\r\n") },
  references: {
    record: (dice, id) =>
      `  <post href="/view?id=${id}&amp;page=${dice.roll(1, 9)}">${dice.some(5, 30, () => dice.words(0, 2) + dice.pick(REFERENCES))}</post>\n`,
  },
  "with a DTD": { doctype: ORDERS_DTD, record: order },
};

export const KINDS = Object.keys(RECIPES);

/** A document of one of the `KINDS`, of at least `size` bytes and at most one record more. */
export function generate(kind, size) {
  const { doctype = "", declarations = "", record } = RECIPES[kind];
  const dice = new Dice();
  const parts = [`<?xml version="1.0" encoding="UTF-8"?>\n${doctype}<data${declarations}>\n`];
  for (let bytes = 0; bytes < size; bytes += Buffer.byteLength(parts.at(-1))) parts.push(record(dice, parts.length));
  parts.push("</data>\n");
  return parts.join("");
}

/** The same in a file: `{ name, path, size }`. */
export function generatedFile(kind, size, make = generate) {
  const folder = join(DATA, "generated");
  const path = join(folder, `${kind.replaceAll(" ", "-")}-${size}.xml`);
  const bytes = Buffer.from(make(kind, size));
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, bytes);
  return { name: kind, path, size: bytes.length };
}
