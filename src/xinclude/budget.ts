import { XmlError, type XmlErrorDetails } from "../base/errors.js";
import { mixHash } from "../deferred/names.js";
import { isContainer } from "../deferred/row.js";
import { followingRow } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import type { Limits } from "../parser/options.js";

/** In bytes, as the limits are. */
export const enum Cost {
  Node = 8,
  /** Of keeping a namespace binding, or of an attribute that an included element is to get. */
  Binding = 32,
  /** The memory that a parsed file takes, however small it is. */
  File = 2048,
}

/** What a copy of the subtree costs. */
export function costOfTree(store: Store, root: number): number {
  let cost = 0;
  for (let row = root; row >= 0; row = followingRow(store, row, root)) {
    cost += Cost.Node;
    if (isContainer(store.type(row))) continue;
    cost += store.isVerbatim(row) ? store.valueEnd(row) - store.valueStart(row) : store.value(row).length;
  }
  return cost;
}

/** What resolving against a base costs. An `xml:base` may be of any length, and serve any number of includes. */
export function costOfUri(base: string | undefined): number {
  return (base?.length ?? 0) >> 3;
}

function fingerprintOf(content: string | Uint8Array): string {
  let hash = 0;
  if (typeof content === "string") for (let i = 0; i < content.length; i++) hash = mixHash(hash, content.charCodeAt(i));
  else for (let i = 0; i < content.length; i++) hash = mixHash(hash, content[i]);
  return `${content.length} ${hash}`;
}

/** Keeps the account of what includes add, under the limits that entities have. */
export class Budget {
  /** Where an error is to be reported: at the include that is being worked on. */
  blame: () => XmlErrorDetails = () => ({});
  private spent = 0;
  private readonly fingerprints = new Set<string>();

  constructor(
    private readonly limits: Required<Limits>,
    private inputBytes: number,
  ) {}

  /**
   * Counts a file as input, which raises the budget, and returns true. Content that was seen before is charged instead:
   * one file can be named in any number of ways.
   */
  addFile(content: string | Uint8Array): boolean {
    const { maxBytes } = this.limits;
    if (this.inputBytes + content.length > maxBytes)
      this.fail("limit-bytes", `With its includes the input is over ${maxBytes} bytes; limits.maxBytes raises that`);
    const fingerprint = fingerprintOf(content);
    const isNew = !this.fingerprints.has(fingerprint);
    this.fingerprints.add(fingerprint);
    if (isNew) this.inputBytes += content.length;
    else this.charge(Cost.File + content.length);
    return isNew;
  }

  charge(cost: number): void {
    const { entityAllowance, maxEntityAmplification } = this.limits;
    this.spent += cost;
    if (this.spent <= Math.max(entityAllowance, maxEntityAmplification * this.inputBytes)) return;
    this.fail(
      "limit-include-amplification",
      `Includes add more than ${entityAllowance} bytes and more than ${maxEntityAmplification} times the input; limits.maxEntityAmplification or limits.entityAllowance raises that`,
    );
  }

  private fail(code: string, reason: string): never {
    throw new XmlError(code, reason, this.blame());
  }
}
