// Matches the paths of selectors and fields (Part 1 §3.11.6), backwards from the current element.

import type { IdentityConstraint, IdentityPath, NameTest } from "../components/components.js";
import type { ExpandedName, NameUses } from "../components/names.js";
import { spend } from "../work.js";

export function passes(name: ExpandedName, test: NameTest): boolean {
  return test.name !== null ? test.name === name : test.namespace === undefined || test.namespace === name.namespace;
}

/** Worked out once for each name, so that an element costs nothing for the constraints that cannot concern it. */
export function usesOf(name: ExpandedName, constraints: readonly IdentityConstraint[]): NameUses {
  if (name.uses !== null) return name.uses;
  for (const { size } of constraints) spend(size >> 2);
  name.uses = {
    selectors: constraints.filter(({ selector }) =>
      selector.some(({ steps }) => steps.length === 0 || passes(name, steps[steps.length - 1])),
    ),
    fields: constraints.filter(({ fields }) =>
      fields.some(({ paths }) => paths.some(({ attribute }) => attribute !== null && passes(name, attribute))),
    ),
  };
  return name.uses;
}

/**
 * The index of the innermost of `open` from which the path leads to the element at `depth`, or -1. If the path starts
 * with `.//`, it also leads there from all before that one. `names` are those of the open elements, by depth.
 */
export function innermostStart(
  open: readonly { readonly depth: number }[],
  { steps, atAnyDepth }: IdentityPath,
  names: readonly ExpandedName[],
  depth: number,
): number {
  const start = depth - steps.length;
  let index = open.length - 1;
  while (index >= 0 && open[index].depth > start) index--;
  if (index < 0 || (!atAnyDepth && open[index].depth !== start)) return -1;
  for (let i = steps.length; i > 0; i--) if (!passes(names[start + i], steps[i - 1])) return -1;
  return index;
}
