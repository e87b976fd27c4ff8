// What an editor shows to those who write a program with deferdom.
import { beforeAll, expect, it } from "vitest";
import { codesInSource } from "./error-codes.js";
import { ownNames } from "./hover-texts.js";
import { loadSource } from "./source-program.js";

let source: ReturnType<typeof loadSource>;
beforeAll(() => {
  source = loadSource();
});

it("XmlError.code offers every code in the source, and takes any string", () => {
  const { checker, exported } = source;
  const error = checker.getDeclaredTypeOfSymbol(exported.find(({ name }) => name === "XmlError"));
  const code = checker.getTypeOfSymbol(error.getProperty("code"));
  const offered = code.types.filter((type) => type.isStringLiteral()).map(({ value }) => value);
  const { whole, patterns } = codesInSource(source);
  expect(whole.length).toBeGreaterThan(200);
  expect(whole.filter((name) => !offered.includes(name))).toEqual([]);
  expect(patterns.filter((pattern) => !offered.some((name) => pattern.test(name)))).toEqual([]);
  expect(checker.isTypeAssignableTo(checker.getStringType(), code)).toBe(true);
});

it("every export, option and member that a browser does not have too has a hover text", () => {
  const names = ownNames(source);
  const bare = names.filter(({ symbol }) => symbol.getDocumentationComment(source.checker).length === 0);
  expect(names.length).toBeGreaterThan(700);
  expect(bare.map(({ name }) => name)).toEqual([]);
});
