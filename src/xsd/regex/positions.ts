// Matches a pattern by the sets of positions that its parts can reach in a text. It takes over where nested counts
// give an automaton too many threads: here all the ways to one position are one bit.

import { entryOf } from "../components/names.js";
import { spend } from "../work.js";
import type { CharSet } from "./char-sets.js";
import type { PatternNode } from "./syntax.js";

/** How many characters an operation on a set gets through in the time of one step. */
const CHARACTERS_PER_STEP = 256;
const STEPS_PER_KNOWN_SET = 8;

/** Bit i of a set is the position before the character at index i. */
class PositionMatcher {
  private readonly masks = new Map<CharSet, bigint>();
  /** For a short text: where each repeat led from each set. The same sets come again in every outer turn. */
  private readonly known = new Map<PatternNode, Map<bigint, bigint>>();
  private readonly stepsPerSet: number;

  constructor(private readonly codes: readonly number[]) {
    this.stepsPerSet = Math.ceil((codes.length + 1) / CHARACTERS_PER_STEP);
  }

  /** Where a match of the node can end, if it starts at one of `starts`. */
  ends(node: PatternNode, starts: bigint): bigint {
    if (starts === 0n) return 0n;
    spend(this.stepsPerSet);
    switch (node.kind) {
      case "char":
        return (starts & this.maskOf(node.set)) << 1n;
      case "sequence":
        spend(node.parts.length);
        return node.parts.reduce((reached, part) => this.ends(part, reached), starts);
      case "choice":
        return node.parts.reduce((reached, part) => reached | this.ends(part, starts), 0n);
      case "repeat": {
        const find = (): bigint => this.endsOfRepeat(node.body, node.min, node.max, starts);
        if (this.stepsPerSet > 1) return find();
        spend(STEPS_PER_KNOWN_SET);
        return entryOf(
          entryOf(this.known, node, () => new Map()),
          starts,
          find,
        );
      }
    }
  }

  private endsOfRepeat(body: PatternNode, min: number, max: number, starts: bigint): bigint {
    let reached = starts;
    for (let turn = 0; turn < min; turn++) {
      const next = this.ends(body, reached);
      if (next === reached) break;
      reached = next;
    }
    // A position that was reached in fewer turns has no less to go on with.
    for (let turn = min, fresh = reached; turn < max && fresh !== 0n; turn++) {
      fresh = this.ends(body, fresh) & ~reached;
      reached |= fresh;
    }
    return reached;
  }

  private maskOf(set: CharSet): bigint {
    let mask = this.masks.get(set);
    if (mask === undefined) {
      spend(this.codes.length);
      mask = BigInt(
        `0b0${this.codes
          .map((code) => (set(code) ? "1" : "0"))
          .reverse()
          .join("")}`,
      );
      this.masks.set(set, mask);
    }
    return mask;
  }
}

export function matchesByPositions(expression: PatternNode, text: string): boolean {
  const codes = Array.from(text, (character) => character.codePointAt(0) as number);
  return new PositionMatcher(codes).ends(expression, 1n) >> BigInt(codes.length) === 1n;
}
