import { spawnSync } from "node:child_process";
import { parse } from "deferdom";
import { describe, expect, it } from "vitest";

/** The lines that a new process prints as warnings, with `d` as the package. */
function warningsOf(code) {
  const program = `const d = require("deferdom"); ${code}`;
  const { status, stderr } = spawnSync(process.execPath, ["-e", program], { encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return stderr.split("\n").filter(Boolean);
}

describe("an unknown option", () => {
  it("gets one warning a process, with the nearest option, and never reaches onError", () => {
    const call = 'd.parse("<a/>", { validat: true, onError() { process.exit(1); } });';
    expect(warningsOf(`${call}${call}d.parse("<a/>", { other: 1 });`)).toEqual([
      'deferdom: parse has no option "validat", and ignores it. Did you mean "validate"?',
    ]);
  });

  it("gets the list of options where none is near", () => {
    expect(warningsOf('d.parse("<a/>", { colour: 1 })')[0]).toMatch(/Its options are namespaceAware, validate/);
  });

  it("passes in silence through DOMParser, when it is undefined, and where parse is a callback", () => {
    const code = `new d.DOMParser({ mine: 1 }).parseFromString("<a/>", "text/xml").documentElement.innerHTML = "<b/>";
      d.parse("<a/>", { mine: undefined, validate: false });
      ["<a/>", "<b/>"].map(d.parse);`;
    expect(warningsOf(code)).toEqual([]);
  });
});

describe("an argument of the wrong kind", () => {
  const external = '<!DOCTYPE a SYSTEM "a.dtd"><a/>';

  it.each([
    ["<a/>", null, /must be an object, or be left out/],
    ["<a/>", { schema: "a.xsd" }, /compileSchema.*not the string "a.xsd"/],
    ["<a/>", { schema: Promise.resolve() }, /not a Promise/],
    [external, { resolve: "dtds" }, /fileResolver\(folder\)/],
    [external, { resolve: () => "", grammarCache: true }, /new GrammarCache\(\), not true/],
    [external, { validate: true, onError: console }, /onError option takes a function/],
    [Promise.resolve("<a/>"), {}, /await it first/],
    [new URL("file:///a.xml"), {}, /use parseFile/],
    [new Blob(["<a/>"]), {}, /arrayBuffer\(\)/],
  ])("says what to pass instead: %s with %o", (input, options, message) => {
    expect(() => parse(input, options)).toThrow(TypeError);
    expect(() => parse(input, options)).toThrow(message);
  });

  it("takes null for an option that is not given", () => {
    const options = { schema: null, resolve: null, onError: null, encoding: null, entities: null, limits: null };
    expect(parse(Buffer.from(external), options).documentElement.tagName).toBe("a");
  });
});
