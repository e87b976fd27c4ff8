// Part 1 §3.11.5: the node tables of keys. Each element passes its tables up to its parent, until a keyref uses them.
import type { IdentityConstraint } from "../components/components.js";
import { entryOf } from "../components/names.js";

/** From a key-sequence to the reporter's mark for the element that has it. */
export type KeyTable = Map<string, number>;

/** Moves the smaller table into the larger, so that no entry moves more than a logarithmic number of times. */
function unite(a: KeyTable, b: KeyTable, conflicts?: string[]): KeyTable {
  const [smaller, larger] = a.size < b.size ? [a, b] : [b, a];
  for (const [key, mark] of smaller) {
    if (larger.has(key)) conflicts?.push(key);
    larger.set(key, mark);
  }
  return larger;
}

/** The tables of one element. */
export class KeyTables {
  readonly tables = new Map<IdentityConstraint, KeyTable>();
  private readonly conflicts = new Map<IdentityConstraint, string[]>();

  addFromChild(key: IdentityConstraint, table: KeyTable): void {
    const known = this.tables.get(key);
    this.tables.set(
      key,
      known === undefined
        ? table
        : unite(
            known,
            table,
            entryOf(this.conflicts, key, () => []),
          ),
    );
  }

  /** After the last child: a key-sequence that two children have identifies nothing. */
  dropConflicts(): void {
    for (const [key, sequences] of this.conflicts)
      for (const sequence of sequences) this.tables.get(key)?.delete(sequence);
  }

  addOwn(key: IdentityConstraint, table: KeyTable): void {
    const known = this.tables.get(key);
    this.tables.set(key, known === undefined ? table : unite(known, table));
  }
}
