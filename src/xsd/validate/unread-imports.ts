import type { ExpandedName } from "../components/names.js";
import type { Unread } from "../documents/document-set.js";
import { spend } from "../work.js";
import type { Reporter } from "./reporter.js";

/** Says where a lax wildcard lets a name pass unchecked, whose schema was named and not read. It does so once for each. */
export class UnreadImports {
  private warned: Set<Unread> | null = null;

  constructor(
    private readonly unread: readonly Unread[],
    private readonly reporter: Reporter,
  ) {}

  warn(row: number, name: ExpandedName): void {
    if (this.unread.length === 0) return;
    spend(this.unread.length >> 2);
    const cause = this.unread.find(
      ({ namespace, node }) => namespace === name.namespace && node?.has("schemaLocation"),
    );
    if (cause === undefined || this.warned?.has(cause)) return;
    this.warned = (this.warned ?? new Set<Unread>()).add(cause);
    const reason = `${name} is not declared, and so not validated; ${cause.explanation}`;
    this.reporter.fault(row, "schema_reference.4", reason, "warning");
  }
}
