// One document in deferdom and in another DOM, and random edits that are made to both.
import { parse } from "deferdom";
import fc from "fast-check";
import { expect } from "vitest";

const SOURCE = "<r><a>one<b>two</b>three<!--note--></a>four<c><d><e>five</e><f/></d><?pi data?>six</c><g/>seven</r>";

export const choice = fc.nat(999);

/** A step names what to do, and brings numbers from which that takes its arguments. */
export function steps(names) {
  return fc.array(fc.tuple(fc.constantFrom(...names), choice, choice, choice), { maxLength: 60, size: "max" });
}

const pick = (list, number) => list[number % list.length];

export class Side {
  /** Every node seen so far, removed ones too. A node's index here identifies it across the two DOMs. */
  nodes = [];

  constructor(parseText) {
    this.document = parseText(SOURCE);
    this.other = parseText("<other>eight<h/></other>");
    this.learn(this.document);
    this.learn(this.other);
  }

  learn(node) {
    if (!this.nodes.includes(node)) this.nodes.push(node);
    for (let child = node.firstChild; child; child = child.nextSibling) this.learn(child);
    return node;
  }

  id(node) {
    return node === null ? null : this.nodes.indexOf(node);
  }

  node(number, ...types) {
    return pick(
      this.nodes.filter((node) => types.length === 0 || types.includes(node.nodeType)),
      number,
    );
  }

  /** Now and then one too many. */
  offset(node, number) {
    return number % ((node.data ?? node.childNodes).length + (number % 10 === 0 ? 2 : 1));
  }

  shape() {
    for (const node of this.nodes) this.learn(node);
    return this.nodes.map(
      (node) => `${node.nodeName} ${node.nodeValue} ${this.id(node.parentNode)} ${this.id(node.nextSibling)}`,
    );
  }
}

const childOrNull = (parent, number) => pick([...parent.childNodes, null], number);

function movable(side, number) {
  const node = side.node(number, 1, 3, 7, 8, 11);
  return node === side.document.documentElement ? side.node(number, 3) : node;
}

export const EDITS = {
  remove: (side, a) => movable(side, a).remove?.(),
  move(side, a, b, c) {
    const parent = side.node(a, 1);
    const [node, child] = [movable(side, b), childOrNull(parent, c)];
    parent.insertBefore(node, child);
  },
  insertText(side, a, b, c) {
    const parent = side.node(a, 1);
    parent.insertBefore(side.learn(side.document.createTextNode("xyz".slice(c % 4))), childOrNull(parent, b));
  },
  replace(side, a, b) {
    const old = movable(side, a);
    old.parentNode?.replaceChild(side.learn(side.document.createElement(`n${b}`)), old);
  },
  setText(side, a, b) {
    side.node(a, 1, 3).textContent = "text".slice(b % 5);
  },
  replaceData(side, a, b, c) {
    const node = side.node(a, 3, 7, 8);
    node.replaceData(side.offset(node, b), c % 4, "new".slice(c % 5));
  },
  split(side, a, b) {
    const node = side.node(a, 3);
    side.learn(node.splitText(side.offset(node, b)));
  },
  normalize: (side, a) => side.node(a, 1).normalize(),
  /** Enough garbage for a sweep, which moves removed nodes to other tables. */
  litter({ document }) {
    document.createTextNode("x".repeat(2 ** 20));
  },
  adopt: (side, a, b) => void (b % 2 ? side.other : side.document).adoptNode(side.node(a, 1, 3)),
};

function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (typeof error.code !== "number") throw error;
    return error.name;
  }
}

/** Runs the steps on both sides, and compares each one's result, the trees, and what `observe` sees. */
export function expectAgreement(parseWithOracle, script, { prepare, actions, observe }) {
  const sides = [new Side(parse), new Side(parseWithOracle)];
  for (const side of sides) prepare(side);
  for (const [name, ...numbers] of script) {
    const [ours, theirs] = sides.map((side) =>
      JSON.stringify([name, outcome(() => actions[name](side, ...numbers)), side.shape(), observe(side)]),
    );
    if (ours !== theirs) expect(JSON.parse(ours)).toEqual(JSON.parse(theirs));
  }
}
