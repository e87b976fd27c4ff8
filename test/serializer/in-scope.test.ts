import { parse, selectOne, serialize } from "deferdom";
import { describe, expect, it } from "vitest";

describe.each([false, true])("namespaces: in-scope, with preserve: %s", (preserve) => {
  const written = (xml, options) =>
    serialize(selectOne(parse(xml, options), "//*[@top]"), { namespaces: "in-scope", preserve });

  it.each([
    ['<a xmlns:p="u"><b top="p:T"><c/></b></a>', '<b xmlns:p="u" top="p:T"><c/></b>'],
    ['<a xmlns="d" xmlns:p="u"><p:b top="T"/></a>', '<p:b xmlns="d" xmlns:p="u" top="T"/>'],
    [
      '<a xmlns:p="u" xmlns:q="v"><m xmlns:p="w"><b top="" xmlns:q="x"/></m></a>',
      '<b xmlns:p="w" top="" xmlns:q="x"/>',
    ],
    ['<a xmlns="d" xml:lang="en"><m xmlns=""><b top=""/></m></a>', '<b top=""/>'],
    ['<a xmlns:p="u" top=""/>', '<a xmlns:p="u" top=""/>'],
  ])("declares on the top element of %s all that it inherits", (xml, expected) => {
    expect(written(xml)).toBe(expected);
    expect(written(xml, { namespaceAware: false })).toBe(expected);
  });

  it("does not put an element without a namespace into the default one", () => {
    const document = parse('<a xmlns="d" xmlns:p="u"/>');
    const b = document.documentElement.appendChild(document.createElement("b"));
    expect(serialize(b, { namespaces: "in-scope", preserve })).toBe('<b xmlns:p="u"/>');
  });
});

it("refuses a misspelt value of namespaces", () => {
  expect(() => serialize(parse("<a/>"), { namespaces: "inscope" })).toThrow(/"used" or "in-scope"/);
});
