import { compileXPath, parse, XPathEvaluator, XPathResult } from "deferdom";
import { DocumentBuilderFactory } from "deferdom/jaxp";
import { describe, expect, it } from "vitest";

const SOURCE = '<r xmlns:p="u"><a>1</a><p:a>2</p:a><a>3</a></r>';
const withFields = (fields) => expect.objectContaining(fields);

describe("document.evaluate", () => {
  const document = parse(SOURCE);
  const evaluate = (expression, type, resolver = null) => document.evaluate(expression, document, resolver, type, null);

  it("gives the natural type unless another is asked for", () => {
    expect(["1", "''", "true()", "/"].map((expression) => evaluate(expression).resultType)).toEqual([1, 2, 3, 4]);
    expect(evaluate("//a", XPathResult.NUMBER_TYPE).numberValue).toBe(1);
    expect(evaluate("1 div 2", XPathResult.STRING_TYPE).stringValue).toBe("0.5");
    expect(evaluate("//b", XPathResult.BOOLEAN_TYPE).booleanValue).toBe(false);
    expect(evaluate("//a", XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue.textContent).toBe("1");
    expect(evaluate("1").NUMBER_TYPE).toBe(1);
  });

  it("takes a function, an object or a node as the resolver", () => {
    for (const resolver of [() => "u", { lookupNamespaceURI: () => "u" }, document.createNSResolver(document)]) {
      expect(evaluate("string(//p:a)", 0, resolver).stringValue).toBe("2");
    }
    expect(() => evaluate("//p:a")).toThrow(withFields({ name: "NamespaceError", code: 14 }));
  });

  it("ends an iterator at an edit, and keeps a snapshot", () => {
    const edited = parse(SOURCE);
    const expression = edited.createExpression("//a");
    const iterator = expression.evaluate(edited, XPathResult.ORDERED_NODE_ITERATOR_TYPE);
    const snapshot = expression.evaluate(edited, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    iterator.iterateNext().remove();
    expect([iterator.invalidIteratorState, snapshot.invalidIteratorState]).toEqual([true, false]);
    expect(() => iterator.iterateNext()).toThrow(withFields({ name: "InvalidStateError" }));
    expect([snapshot.snapshotLength, snapshot.snapshotItem(0).textContent, snapshot.snapshotItem(2)]).toEqual([
      2,
      "1",
      null,
    ]);
  });

  it("goes on iterating while nodes are made", () => {
    const iterator = evaluate("//a");
    const copies = [];
    for (let node = iterator.iterateNext(); node !== null; node = iterator.iterateNext()) {
      copies.push(node.cloneNode(true).textContent, document.createElement("e").nodeName);
    }
    expect(copies).toEqual(["1", "e", "3", "e"]);
  });

  it("throws as browsers do", () => {
    expect(() => evaluate("a[")).toThrow(withFields({ name: "SyntaxError", code: 12, column: 3 }));
    expect(() => evaluate("$a")).toThrow(withFields({ name: "SyntaxError" }));
    expect(() => evaluate("1", XPathResult.ORDERED_NODE_SNAPSHOT_TYPE)).toThrow(TypeError);
    expect(() => evaluate("1").stringValue).toThrow(TypeError);
    expect(() => evaluate("1", 10)).toThrow(withFields({ name: "NotSupportedError" }));
  });

  it("takes a node of another document", () => {
    expect(document.evaluate("name(*)", parse("<other/>")).stringValue).toBe("other");
    expect(new XPathEvaluator().evaluate("count(//a)", document).numberValue).toBe(2);
  });

  it("throws as DOM Level 3 says in that dialect", () => {
    const dom3 = DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument();
    expect(() => dom3.createExpression("a[", null)).toThrow(withFields({ name: "XPathException", code: 51 }));
    expect(() => dom3.evaluate("1", dom3, null, 9, null)).toThrow(withFields({ name: "XPathException", code: 52 }));
    expect(() => dom3.evaluate("1", document, null, 0, null)).toThrow(withFields({ code: 4 }));
  });
});

it("gives a compiled expression's result in the type that is asked for", () => {
  const document = parse(`<r><a n="1"/><a n="2"/><a n="3"/></r>`);
  const query = compileXPath("//a[@n > $least]/@n", { variables: { least: 1 } });
  expect(query.selectAll(document).map(({ value }) => value)).toEqual(["2", "3"]);
  expect([query.selectString(document), query.selectNumber(document, { least: 2 })]).toEqual(["2", 3]);
  expect([query.selectOne(document, { least: 3 }), query.selectBoolean(document)]).toEqual([null, true]);
  expect(() => compileXPath("count(//a)").selectAll(document)).toThrow(/Expected a node-set/);
});
