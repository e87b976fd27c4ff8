import { readFileSync } from "node:fs";
import { parse, serialize, XmlError } from "deferdom";
import { compileSchema } from "deferdom/xsd";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fuzzOptions } from "../support/fuzz";
import { codes, compile, faultOf, root } from "./support";

describe("mutated schemas", () => {
  const source = readFileSync("fixtures/schema/order.xsd", "utf8");
  const instance = readFileSync("fixtures/schema/order.xml");
  const original = [...parse(source).getElementsByTagName("*")];
  const attributes = original
    .flatMap((element) => [...element.attributes].map(({ name, value }) => [name, value]))
    .filter(([name]) => !name.startsWith("xmlns"));
  const values = [
    ...attributes.map(([, value]) => value),
    "",
    "0",
    "-1",
    "#all",
    "xs:anyType",
    "xs:anySimpleType",
    "xs:ID",
    "p:x",
    "9".repeat(30),
    "__proto__",
  ];
  const pick = (items, index) => items[index % items.length];

  const MUTATIONS = [
    (element) => element.remove(),
    (element) => element.after(element.cloneNode(true)),
    (element, other) => element.replaceWith(other.cloneNode(true)),
    (element, other) => element.append(other.cloneNode(true)),
    (element, _, index) => element.setAttribute(...pick(attributes, index)),
    (element, _, index) => element.hasAttributes() && element.removeAttributeNode(pick(element.attributes, index)),
    (element, _, index) =>
      element.hasAttributes() && element.setAttribute(pick(element.attributes, index).name, pick(values, index >> 3)),
  ];

  it("either compile and validate without a crash, or are refused with a position", () => {
    const outcomes = new Set();
    const index = fc.noBias(fc.nat(1e6));
    const property = fc.property(
      fc.array(fc.tuple(index, index, index, index), { minLength: 1, maxLength: 3 }),
      (steps) => {
        const document = parse(source);
        const elements = [...document.getElementsByTagName("*")].slice(1);
        for (const [kind, first, second, choice] of steps)
          pick(MUTATIONS, kind)(pick(elements, first), pick(elements, second), choice);
        let schema: ReturnType<typeof compileSchema>;
        const error = faultOf(() => {
          schema = compileSchema(serialize(document));
        });
        outcomes.add(error?.code);
        if (error !== undefined) {
          if (!(error instanceof XmlError)) throw error;
          expect(error.line).toBeGreaterThan(0);
          return;
        }
        const reported = [];
        parse(instance, { schema, onError: ({ message }) => reported.push(message) });
        expect(schema.validate(parse(instance)).map(({ message }) => message)).toEqual(reported);
      },
    );
    fc.assert(property, fuzzOptions(400));
    expect(outcomes).toContain(undefined);
    expect(outcomes.size).toBeGreaterThan(10);
  });
});

describe("generated content models", () => {
  const bounds = fc.constantFrom(
    [1, 1],
    [1, 1],
    [0, 1],
    [0, Infinity],
    [1, Infinity],
    [2, 2],
    [1, 2],
    [2, 3],
    [0, 2],
    [2, Infinity],
  );
  const leaf = fc.record({ bounds, name: fc.constantFrom("a", "b", "c") });
  const groupOf = (member) =>
    fc.record({
      bounds,
      kind: fc.constantFrom("sequence", "choice"),
      members: fc.array(member, { minLength: 1, maxLength: 2 }),
    });
  const model = groupOf(fc.oneof(leaf, groupOf(fc.oneof(leaf, groupOf(leaf)))));

  function markup({ bounds: [min, max], name, kind, members }) {
    const occurs = `minOccurs="${min}" maxOccurs="${max === Infinity ? "unbounded" : max}"`;
    return name
      ? `<element name="${name}" ${occurs}/>`
      : `<${kind} ${occurs}>${members.map(markup).join("")}</${kind}>`;
  }

  /** The oracle: an automaton with the counts written out. Each edge that takes an element knows its particle. */
  function unroll(particle, from) {
    const step = (state) => {
      const next = { empty: [] };
      state.empty.push(next);
      return next;
    };
    const once = (state) => {
      if (particle.kind === "sequence") return particle.members.reduce((at, member) => unroll(member, at), state);
      const end = { empty: [] };
      if (particle.name) Object.assign(step(state), { particle, end });
      else for (const member of particle.members) unroll(member, state).empty.push(end);
      return end;
    };
    const [min, max] = particle.bounds;
    const exit = { empty: [] };
    let at = step(from);
    for (let round = 0; round < (max === Infinity ? min : max); round++) {
      if (round >= min) at.empty.push(exit);
      at = step(once(at));
    }
    if (max === Infinity) once(at).empty.push(at);
    at.empty.push(exit);
    return exit;
  }

  function closure(states) {
    const reached = new Set(states);
    for (const state of reached) for (const next of state.empty) reached.add(next);
    return [...reached];
  }

  /** A shortest word for each set of states that the automaton can be in, and for each step out of it. */
  function explore(particle) {
    const start = { empty: [] };
    const end = unroll(particle, start);
    const ids = new Map();
    const idOf = (state) => ids.get(state) ?? ids.set(state, ids.size).get(state);
    const seen = new Set();
    const words = [{ word: [], states: closure([start]) }];
    for (const { word, states } of words) {
      const key = states.map(idOf).sort().join();
      if (seen.has(key)) continue;
      seen.add(key);
      fc.pre(seen.size < 300);
      for (const name of "abc") {
        const edges = states.filter((state) => state.particle?.name === name);
        if (new Set(edges.map((edge) => edge.particle)).size > 1) return null;
        words.push({ word: [...word, name], states: closure(edges.map((edge) => edge.end)) });
      }
    }
    return words.map(({ word, states }) => ({
      text: `<r>${word.map((name) => `<${name}/>`).join("")}</r>`,
      isValid: states.includes(end),
    }));
  }

  it("are ambiguous, and accept children, exactly as with their counts written out", () => {
    const property = fc.property(model, (particle) => {
      const cases = explore(particle);
      if (cases === null) {
        expect(faultOf(() => compile(root(markup(particle))))?.code).toBe("cos-nonambig");
        return;
      }
      const schema = compile(root(markup(particle)));
      expect(cases.filter(({ text, isValid }) => (codes(schema, text).length === 0) !== isValid)).toEqual([]);
    });
    fc.assert(property, fuzzOptions(300));
  });
});
