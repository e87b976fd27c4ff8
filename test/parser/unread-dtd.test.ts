import { existsSync } from "node:fs";
import { parse } from "deferdom";
import { htmlEntities } from "deferdom/entities";
import { fileResolver } from "deferdom/node";
import { describe, expect, it } from "vitest";
import { errorOf, reportsOf, resolverOf } from "./helpers.js";

const XHTML = '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "xhtml1-strict.dtd">';
const codesOf = (input, options) => [...new Set(reportsOf(input, options).map(({ code }) => code))];

describe("after a parameter entity that was not read", () => {
  const start = '<!ATTLIST a early CDATA "1"><!ENTITY % c SYSTEM "gone"> %c; <!ENTITY % U "CDATA">';

  it.each([
    '<!ATTLIST a h %U; "a > b">',
    "<!ATTLIST a %c;>",
    "<![%U;[ <!ELEMENT a ANY> <![IGNORE[ ]]> ]]>",
    "<![ %U; [ anything ]]>",
    "<!ELEMENT %U; (b|%U;)*>",
    "<!ELEMENT a (#PCDATA %U;)*>",
    "<!ENTITY % m PUBLIC %U; 'm.mod'> %m;",
    "<!NOTATION n %U;>",
  ])("%s is passed over", (markup) => {
    const options = { resolve: resolverOf({ d: `${start}${markup}<!-- end -->` }) };
    const input = '<!DOCTYPE a SYSTEM "d"><a/>';
    expect(codesOf(input, options)).toEqual(["unread-dtd"]);
    expect(codesOf(input, { ...options, validate: true })).toEqual(["unread-dtd"]);
    expect(parse(input, options).documentElement.getAttributeNames()).toEqual(["early"]);
  });

  it("a fault that does not depend on it is still fatal", () => {
    for (const markup of ["<!ATTLIST a h WRONG #IMPLIED>", "<!ATTLIST a h %U;"])
      expect(errorOf('<!DOCTYPE a SYSTEM "d"><a/>', { resolve: resolverOf({ d: start + markup }) }).severity).toBe(
        "fatal",
      );
  });

  for (const [folder, name] of [
    ["/usr/share/xml/w3c-sgml-lib/schema/dtd/REC-xhtml1-20020801", "xhtml1-strict.dtd"],
    ["/usr/share/xml/docbook/schema/dtd/4.5", "docbookx.dtd"],
  ]) {
    it.skipIf(!existsSync(folder))(`Debian's ${name} gives only warnings`, () => {
      expect(codesOf(`<!DOCTYPE a SYSTEM "${name}"><a/>`, { resolve: fileResolver(folder) })).toEqual(["unread-dtd"]);
    });
  }
});

describe("&nbsp;", () => {
  const inputs = [
    ["<p>one&nbsp;two</p>", {}],
    ['<p title="&nbsp;">one&nbsp;two</p>', {}],
    [`${XHTML}<p>one&nbsp;two</p>`, {}],
    [`${XHTML}<p>one&nbsp;two</p>`, { resolve: () => null }],
    [`${XHTML}<p>one&nbsp;two</p>`, { resolve: () => "" }],
    [`${XHTML}<p>one&nbsp;two</p>`, { unreadEntities: "keep" }],
    ["<p>one&nbsp;two</p>", { repair: true }],
  ];

  it.each(inputs)("in %s with %o names htmlEntities, which reads it", (input, options) => {
    const messages = [];
    try {
      parse(input, { ...options, onError: ({ message }) => messages.push(message) });
    } catch ({ message }) {
      messages.push(message);
    }
    expect(messages.at(-1)).toMatch(/"nbsp".*entities: htmlEntities.*deferdom\/entities/);
    expect(messages.at(-1)).not.toContain("unreadEntities");
    expect(parse(input, { ...options, entities: htmlEntities }).documentElement.textContent).toBe("one\xa0two");
  });

  it("is one of htmlEntities, which are all text", () => {
    const names = Object.keys(htmlEntities);
    expect(names).toHaveLength(2125);
    const root = parse(`<p>${names.map((name) => `&${name};`).join("")}</p>`, {
      entities: htmlEntities,
    }).documentElement;
    expect(root.textContent).toBe(Object.values(htmlEntities).join(""));
  });
});

it.each([
  [`${XHTML}<html><body>&nbsp;</body></html>`, {}],
  ['<!DOCTYPE html>\n<html lang="en" xmlns="http://www.w3.org/1999/xhtml"><p></html>', {}],
  [`${XHTML}<html/>`, { resolve: () => "<!ELEMENT>" }],
  ['<!DOCTYPE html SYSTEM "mine.dtd"><html>&x;</html>', {}],
  ["<!DOCTYPE html [<!ENTITY>]><html/>", {}],
])("XHTML is not called an error page: %s", (input, options) => {
  expect(errorOf(input, options).message).not.toMatch(/error page|not XML/);
});

it("says which file was looked for, also where an entity of it is missed", () => {
  const { message } = errorOf('<!DOCTYPE a SYSTEM "gone.dtd"><a>&e;</a>', { resolve: fileResolver("fixtures/dtd") });
  expect(message).toMatch(/fixtures.dtd.gone\.dtd/);
});
