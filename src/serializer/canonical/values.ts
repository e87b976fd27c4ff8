import { Char } from "../../base/char.js";
import { NodeType } from "../../deferred/row.js";
import type { RowReader } from "../../deferred/row-reader.js";
import { infoOf } from "../../model/document-info.js";
import { unwritable } from "../faults.js";
import { sourceWithUnreadEntity } from "../unread-entities.js";
import { type Delimiter, ValueWriter } from "../value-writer.js";

const REFERENCES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};

/** Escapes as Canonical XML 1.0 §2.3 says. */
export class CanonicalValueWriter extends ValueWriter {
  override escape(text: string, delimiter: Delimiter, row: number): string {
    const markup = delimiter === Char.LessThan ? /[&<>\r]/g : /[&<"\t\n\r]/g;
    return this.format.literal(text, row).replace(markup, (char) => REFERENCES[char]);
  }

  /** `leaf` has read the row, which is a text or a CDATA section. */
  text(row: number, leaf: RowReader): void {
    const { start, end } = leaf;
    if (leaf.typeIfAsWritten === NodeType.Text && this.isAsWritten(leaf, start, end)) this.copy(start, end);
    else this.characters(row, Char.LessThan);
  }

  attribute(row: number): void {
    if (this.store.isPooled(row) && sourceWithUnreadEntity(this.store, row, infoOf(this.store).dtd) !== null)
      throw unwritable(this.store, row, "unwritable-node", "an entity in it was not read, so it has no canonical form");
    // The usual way would copy a `&gt;`, which here has to become `>`.
    if (this.store.isEscaped(row)) this.transformed(row, (text) => this.escape(text, Char.Quote, row));
    else this.characters(row, Char.Quote);
  }
}
