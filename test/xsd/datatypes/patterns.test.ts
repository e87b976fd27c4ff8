import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../../support/fuzz";
import { restriction, schemaFor, validAmong } from "./support";

const matching = (pattern, texts) => validAmong(restriction("string", { pattern }), texts);

describe("patterns", () => {
  it("may nest counts four deep, and no deeper", () => {
    const nested = (depth) => `${"(".repeat(depth)}a${"){2,3}b?".repeat(depth)}`;
    expect(matching(nested(4), ["a".repeat(15), "a".repeat(16), "a".repeat(82)])).toEqual(["a".repeat(16)]);
    expect(() => matching(nested(5), [])).toThrow(/nest more than 4 deep/);
  });

  it.each([
    ["a|", ["a", ""], ["aa"]],
    ["^a$", ["^a$"], ["a"]],
    [".", ["😀", "\u2028"], ["\n", "\r", "ab"]],
    ["[a-z-[aeiou-[e]]]", ["b", "e"], ["a", "-"]],
    ["[^a-c-[x]]", ["d"], ["a", "x"]],
    ["[-a][a-]", ["--", "aa"], ["ab"]],
    ["[\\--\\]]", ["-", "A", "]"], ["a"]],
    ["[😀-😂]{2}", ["😁😂"], ["😁", "😃😃"]],
    ["\\d\\s\\w", ["٣\té", "1 $"], ["1\u00a0a", "1 _"]],
    ["\\i\\c*", ["a:1", "_"], ["1a"]],
    ["\\D\\S\\W\\I\\C", ["aa-1 "], ["1a-1 "]],
    ["\\p{Lu}\\P{L}", ["É1"], ["é1", "Éa"]],
    ["\\p{IsBasicLatin}\\p{IsLatin-1Supplement}", ["aé"], ["éa"]],
    ["\\p{IsGreek}\\p{IsGreekandCoptic}\\p{IsGothic}", ["αω\u{10330}"], ["αωa"]],
    ["(a?){3}b{0}", ["", "aaa"], ["aaaa", "b"]],
  ])("%s", (pattern, valid, invalid) => {
    expect(matching(pattern, [...valid, ...invalid])).toEqual(valid);
  });

  it.each([
    "(a",
    "a)",
    "[a",
    "[]",
    "[^]",
    "[b-a]",
    "[a-\\d]",
    "[[a]]",
    "*",
    "a**",
    "a+?",
    "a{2,1}",
    "a{,1}",
    "a{1",
    "(?:a)",
    "\\b",
    "\\1",
    "\\$",
    "\\",
    "\\p{Xx}",
    "\\p{IsNoSuchBlock}",
  ])("refuses %s, and says where", (pattern) => {
    expect(() => matching(pattern, [])).toThrow(/not a regular expression.*\(at (character \d+|the end)\)/);
  });

  it("refuses groups nested past the limit, without overflowing the stack", () => {
    const pattern = "(".repeat(50_000) + ")".repeat(50_000);
    expect(() => schemaFor(restriction("string", { pattern }))).toThrow(/nest more than 200 deep/);
  });

  it.each([
    ["(a*)*b", 100_000, false],
    ["((a{1,100}){1,100}){1,100}", 100_000, true],
    ["(a{3,4}){1,2}", 5, false],
    ["(a|aa)+", 100_000, true],
    ["a{1,99999999999999999999}", 100_000, true],
    ["a{1,5000}", 5000, true],
    ["a{1,5000}", 5001, false],
    ["(a{1,1000}x?){1,1000}b", 2000, false],
    ["((a|aa){30}x?){30}", 899, false],
    ["((a|aa){30}x?){30}", 1800, true],
    ["((a|aa){30}x?){30}", 1801, false],
    ["(((a?){10}x?){10}x?){10}", 1000, true],
    ["(((a?){10}x?){10}x?){10}", 1001, false],
  ])("neither backtracks nor unrolls %s on %i characters", (pattern, length, isValid) => {
    expect(matching(pattern, ["a".repeat(length)]).length).toBe(Number(isValid));
  });

  it("stays right when it has more states than it may remember", () => {
    const noise = Array.from({ length: 600 }, (_, i) => (i * 40_503).toString(2)).join("");
    const texts = ["0", "1"].map((bit) => noise + bit + "0".repeat(14));
    expect(matching(".*1.{14}", texts)).toEqual([texts[1]]);
  });

  it("agrees with JavaScript on the syntax that they share", () => {
    const counts = fc.tuple(fc.nat(3), fc.nat(2)).map(([min, more]) => `{${min},${min + more}}`);
    const quantifier = fc.oneof(fc.constantFrom("?", "*", "+", "{2}", "{2,}", "{0,300}"), counts);
    const { pattern } = fc.letrec((tie) => ({
      pattern: fc.oneof(
        { maxDepth: 4, depthSize: "large" },
        fc.constantFrom("a", "é", "[aé]", "[^a]", ".", ""),
        fc.tuple(tie("pattern"), tie("pattern")).map(([first, second]) => first + second),
        fc.tuple(tie("pattern"), tie("pattern")).map(([first, second]) => `(${first}|${second})`),
        fc.tuple(tie("pattern"), quantifier).map(([body, repeat]) => `(${body})${repeat}`),
      ),
    }));
    const texts = fc.array(fc.string({ unit: fc.constantFrom(..."aaé😀"), maxLength: 6 }), { minLength: 12 });
    fc.assert(
      fc.property(pattern, texts, (source, values) => {
        const oracle = new RegExp(`^(?:${source})$`, "u");
        expect(matching(source, values)).toEqual(values.filter((value) => oracle.test(value)));
      }),
      fuzzOptions(300),
    );
  });
});
