import type { SchemaNode } from "./schema-node.js";

const enum Steps {
  AtFirst = 5_000_000,
  PerElement = 200,
}

/** Keeps the work on a schema in proportion to its number of elements. `node` is what is being worked on. */
export function checkWork(steps: number, elements: number, node: SchemaNode | null): void {
  if (steps <= Steps.AtFirst + Steps.PerElement * elements) return;
  node?.fail(
    "limit-schema",
    `The schema is too complex: checking it takes more than ${Steps.AtFirst} steps and ${Steps.PerElement} for each of its elements`,
  );
}
