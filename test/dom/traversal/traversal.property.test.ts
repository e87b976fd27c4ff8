import fc from "fast-check";
import { JSDOM } from "jsdom";
import { it } from "vitest";
import { fuzzOptions } from "../../support/fuzz.js";
import { EDITS, expectAgreement, steps } from "../twins.js";

const parser = new new JSDOM().window.DOMParser();
const parseWithJsdom = (text) => parser.parseFromString(text, "application/xml");

const COUNT = 3;
const MASKS = [0xffffffff, 0xffffffff, 0x1, 0x4, 0x85];
const MOVES = ["parentNode", "firstChild", "lastChild", "nextSibling", "previousSibling", "nextNode", "previousNode"];

/** It gives each node a verdict of its own, and notes what it was asked. */
function filterFor(side, seed) {
  if (seed % 3 === 0) return null;
  return (node) => {
    side.heard.push(side.id(node));
    return [1, 1, 2, 3, 3][(side.id(node) * seed + (seed >> 2)) % 5];
  };
}

function create(side, slot, a, b) {
  const root = a % 2 ? side.document.documentElement : side.node(a >> 1, 1);
  const settings = [root, MASKS[b % 5], filterFor(side, b >> 2)];
  side.iterators[slot % COUNT] = side.document.createNodeIterator(...settings);
  side.walkers[slot % COUNT] = side.document.createTreeWalker(...settings);
}

// jsdom tells an iterator only of removals in the document that made it, so nodes stay in their documents here.
const { adopt: _, move, ...localEdits } = EDITS;
const isLocal = (side, node) => node.ownerDocument === side.document;
const actions = {
  ...localEdits,
  move: (side, a, b, c) => isLocal(side, side.node(a, 1)) && move(side, a, b, c),
  create: (side, a, b, c) => isLocal(side, side.node(b >> 1, 1)) && create(side, a, b, c),
  iterate: (side, a, b, c) =>
    Array.from({ length: 1 + (c % 5) }, () =>
      side.id(side.iterators[a % COUNT][b % 3 ? "nextNode" : "previousNode"]()),
    ),
  walk: (side, a, b, c) => [b, c].map((number) => side.id(side.walkers[a % COUNT][MOVES[number % MOVES.length]]())),
  jump(side, a, b) {
    side.walkers[a % COUNT].currentNode = side.node(b);
  },
};

function prepare(side) {
  Object.assign(side, { iterators: [], walkers: [], heard: [] });
  for (let slot = 0; slot < COUNT; slot++) create(side, slot, slot, slot * 5);
}

function observe(side) {
  const seen = [
    side.iterators.map((iterator) => [side.id(iterator.referenceNode), iterator.pointerBeforeReferenceNode]),
    side.walkers.map((walker) => side.id(walker.currentNode)),
    side.heard.splice(0),
  ];
  // jsdom moves an iterator out of its root when an ancestor of that is removed, so no root stays where that could be.
  const safeParents = [null, side.document, side.document.documentElement];
  side.iterators = side.iterators.map((iterator) =>
    safeParents.includes(iterator.root.parentNode) ? iterator : side.document.createNodeIterator(side.document),
  );
  return seen;
}

it("iterators and walkers agree with jsdom's through random edits", () => {
  const script = steps([...Object.keys(actions), ...Array(5).fill(["iterate", "walk"]).flat()]);
  fc.assert(
    fc.property(script, (list) => expectAgreement(parseWithJsdom, list, { prepare, actions, observe })),
    fuzzOptions(80),
  );
});
