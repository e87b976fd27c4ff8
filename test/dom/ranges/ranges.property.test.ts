import fc from "fast-check";
import { parseXmlDocument } from "slimdom";
import { it } from "vitest";
import { fuzzOptions } from "../../support/fuzz.js";
import { EDITS, expectAgreement, steps } from "../twins.js";

const RANGES = 4;

/** slimdom visits every range of the process at each edit, until it is detached. */
const attached = [];
function tracked(range) {
  attached.push(range);
  return range;
}

const onRange = (action) => (side, a, b, c) => action(side.ranges[a % RANGES], side.node(b), c, side);
const withNode = (method) => onRange((range, node) => range[method](node));
const withPoint = (method) => onRange((range, node, c, side) => range[method](node, side.offset(node, c)));
const giving = (method) => onRange((range, _node, _c, side) => side.id(side.learn(range[method]())));
const each = (wrap, ...methods) => Object.fromEntries(methods.map((method) => [method, wrap(method)]));

const actions = {
  ...EDITS,
  // slimdom's normalize() miscounts children, so it is compared only for points in text. An empty text is removed,
  // which leaves its points among the children.
  normalize(side, a) {
    const holdsText = (node) => node.nodeType === 3 && node.data !== "";
    const texts = side.nodes.filter(holdsText);
    if (texts.length === 0) return;
    for (const range of side.ranges) {
      if (!holdsText(range.startContainer) || !holdsText(range.endContainer))
        range.selectNodeContents(texts[a % texts.length]);
    }
    EDITS.normalize(side, a);
  },
  ...each(withPoint, "setStart", "setEnd", "comparePoint", "isPointInRange"),
  ...each(
    withNode,
    "setStartBefore",
    "setStartAfter",
    "setEndBefore",
    "setEndAfter",
    "selectNode",
    "selectNodeContents",
  ),
  intersectsNode: withNode("intersectsNode"),
  // slimdom does not refuse to insert a text into itself.
  insertNode: onRange((range, node) => node === range.startContainer || range.insertNode(node)),
  surroundContents: onRange((range, node) => node.nodeType === 3 || range.surroundContents(node)),
  ...each(giving, "cloneContents", "extractContents"),
  deleteContents: onRange((range) => range.deleteContents()),
  collapse: onRange((range, _node, c) => range.collapse(c % 2 === 0)),
  compare: ({ ranges }, a, b, c) => ranges[a % RANGES].compareBoundaryPoints(c % 5, ranges[b % RANGES]),
  clone({ ranges }, a, b) {
    ranges[a % RANGES] = tracked(ranges[b % RANGES].cloneRange());
  },
  span: onRange((range, node, c, side) => {
    const end = side.node(c, 1, 3, 8);
    range.setStart(node, side.offset(node, c >> 1));
    range.setEnd(end, side.offset(end, c >> 2));
  }),
};

function prepare(side) {
  side.ranges = Array.from({ length: RANGES }, (_, i) => {
    const range = tracked(side.document.createRange());
    range.setStart(side.node(i, 3), 1);
    range.setEnd(side.node(i + 3, 3), 2);
    return range;
  });
}

const observe = (side) =>
  side.ranges.map((range) => [
    [range.startContainer, range.endContainer, range.commonAncestorContainer].map((node) => side.id(node)),
    [range.startOffset, range.endOffset, range.collapsed, range.toString()],
  ]);

it("ranges agree with slimdom's through random edits", () => {
  const script = steps([...Object.keys(actions), ...Array(6).fill("span")]);
  fc.assert(
    fc
      .property(script, (list) => expectAgreement(parseXmlDocument, list, { prepare, actions, observe }))
      .afterEach(() => {
        for (const range of attached.splice(0)) range.detach();
      }),
    fuzzOptions(100),
  );
});
