import { abridge, XmlError } from "../base/errors.js";

/** A key, or an index in an array. */
export type PathStep = string | number;

export type ObjectFault = "object-key" | "object-value" | "object-cycle" | "object-root";

/** As a program would write it: `order.item[2]["@id"]`. */
export function formatPath(steps: readonly PathStep[]): string {
  const written = steps.map((step) => {
    if (typeof step === "number") return `[${step}]`;
    return /^[\p{L}_$][\p{L}\d_$]*$/u.test(step) ? `.${abridge(step)}` : `[${JSON.stringify(abridge(step, 200))}]`;
  });
  return written.join("").replace(/^\./, "");
}

/** The error for a part of a user's object that cannot be written. */
export function unwritablePart(code: string, steps: readonly PathStep[], why: string): XmlError {
  const path = formatPath(steps);
  const shown = path.length > 400 ? `${path.slice(0, 200)}…${path.slice(-200)}` : path;
  return new XmlError(code, `Cannot write ${shown || "the object"}: ${why}`, { path });
}

/**
 * The one level that an object at `depth` has to be compared with. A cycle repeats for ever, so that finds it within a
 * few rounds, at no cost to a deep object (Brent's method).
 */
export function cycleCheckpoint(depth: number): number {
  return (1 << (31 - Math.clz32(depth))) - 1;
}

/** The index of the first item that equals an earlier one. */
export function firstRepeat(items: readonly unknown[]): number {
  const seen = new Set<unknown>();
  return items.findIndex((item) => seen.size === seen.add(item).size);
}

export const CYCLE = "it is an object that it is also inside of, so the document would never end";
