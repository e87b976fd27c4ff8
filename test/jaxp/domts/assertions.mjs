// The statements of the test language that pass or fail a test.
import { lookUp } from "./compiler.mjs";
import { CONDITIONS, not, unary } from "./conditions.mjs";
import { attempt, check, read, show, showError, typed } from "./running-test.mjs";
import { collection } from "./variables.mjs";
import { CODES, NODE_TYPES, SEVERITIES } from "./vocabulary.mjs";

/** Turns a condition into an assertion whose message shows the operands. */
const assertion = (compileCondition) => (c) => {
  const id = `${c.name} ${c.text("id")}`;
  const holds = compileCondition(c);
  const operands = ["expected", "actual"].filter((key) => c.has(key)).map((key) => [key, c.value(key)]);
  const explain = () => operands.map(([key, value]) => `${key} ${show(value())}`).join(", ") || "does not hold";
  return () => check(id, holds(), explain);
};

const truth = (c) => (c.has("actual") ? unary("actual", (value) => typed("boolean", value))(c) : c.condition());

function assertThrows(c) {
  const id = c.text("id");
  const [[name, , ...nodes]] = c.children((_, i) => i === 0);
  const [code, body] = [lookUp(CODES, name), c.block(nodes)];
  return () => {
    const { threw, error } = attempt(body);
    check(id, error?.code === code, () => `expected ${name}, got ${threw ? showError(error) : "no exception"}`);
  };
}

function uriMatches(c) {
  const actual = c.value("actual");
  const parts = ["file", "name", "isAbsolute"].filter((key) => c.has(key)).map((key) => [key, c.value(key)]);
  return () => {
    const path = typed("string", actual())
      .replace(/[?#].*/s, "")
      .replace(/^[^:/]+:/, "");
    const file = path.slice(path.lastIndexOf("/") + 1);
    const found = { file, name: file.replace(/\.[^.]*$/, ""), isAbsolute: path.startsWith("/") };
    return parts.every(([key, expected]) => found[key] === expected());
  };
}

export const ASSERTIONS = {
  fail: assertion(() => () => false),
  assertTrue: assertion(truth),
  assertFalse: assertion((c) => not(truth(c))),
  assertNull: assertion(unary("actual", (value) => value === null)),
  assertNotNull: assertion(unary("actual", (value) => value !== null)),
  assertEquals: assertion(CONDITIONS.equals),
  assertNotEquals: assertion(CONDITIONS.notEquals),
  assertSame: assertion(CONDITIONS.same),
  assertURIEquals: assertion(uriMatches),
  assertInstanceOf: assertion((c) => {
    const nodeType = lookUp(NODE_TYPES, c.text("type"));
    return unary("obj", (node) => read(node, "nodeType") === nodeType)(c);
  }),
  assertSize(c) {
    const [id, expected, { size }] = [c.text("id"), c.value("size"), collection(c)];
    return () => check(id, size() === expected(), () => `expected size ${expected()}, actual ${size()}`);
  },
  assertLowerSeverity(c) {
    const [id, monitor, limit] = [c.text("id"), c.value("obj"), lookUp(SEVERITIES, c.text("severity"))];
    return () => {
      const severe = monitor().allErrors.find((error) => !(error.severity < limit));
      check(id, !severe, () => `severity ${severe.severity} reported: ${severe.message}`);
    };
  },
  assertDOMException: assertThrows,
  assertEventException: assertThrows,
  assertLSException: assertThrows,
  assertXPathException: assertThrows,
  assertImplementationException(c) {
    const [id, body] = [c.text("id"), c.block()];
    return () => {
      const { threw, error } = attempt(body);
      check(id, threw && typeof error?.code !== "number", () => "expected an exception that is not a DOM exception");
    };
  },
};
