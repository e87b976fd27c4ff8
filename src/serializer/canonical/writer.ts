import { Char } from "../../base/char.js";
import { isContainer, isTextual, NodeType, Row } from "../../deferred/row.js";
import { RowReader } from "../../deferred/row-reader.js";
import type { Store } from "../../deferred/store.js";
import { unwritable } from "../faults.js";
import { Format } from "../format.js";
import { Output } from "../output.js";
import { declaringInstruction } from "../prolog.js";
import type { Spelling } from "../spelling.js";
import { type CanonicalForm, checkForm } from "./options.js";
import { StartTagWriter } from "./start-tags.js";
import { CanonicalValueWriter } from "./values.js";

/** Canonical XML 1.0 §2.3, for a document or an element, less the `excluded` rows and all below them. */
export class CanonicalWriter {
  readonly out = new Output();
  private readonly values: CanonicalValueWriter;
  private readonly tags: StartTagWriter;
  private readonly node: RowReader;
  /** For each open container: the name for its end tag, if it has tags, and the row to go on with. */
  private readonly names: (Spelling | null)[] = [];
  private readonly afterOpen: number[] = [];
  /** The row to write next; none if the innermost container has ended. */
  private next: number;
  private isAfterRoot = false;

  constructor(
    private readonly store: Store,
    private readonly root: number,
    private readonly form: CanonicalForm,
    private readonly excluded: ReadonlySet<number> | null,
  ) {
    checkForm(form);
    // The canonical form is XML 1.0, whatever the document is.
    const format = new Format(store, { control: { version: "1.0" } }, true);
    this.values = new CanonicalValueWriter(store, this.out, format);
    this.tags = new StartTagWriter(store, this.out, this.values, format, form, excluded);
    this.node = new RowReader(store);
    this.next = root;
    this.tags.enterAncestors(root);
  }

  /**
   * Writes until a chunk is ready. Returns false once there is nothing more.
   * It reads each row once, which `TreeWalk` cannot; the canonical benchmark is the reason.
   */
  advance(): boolean {
    const { out, node, names, afterOpen, excluded } = this;
    let row = this.next;
    while (!out.isFull) {
      if (row < 0) {
        if (afterOpen.length === 0) return false;
        this.close();
        row = afterOpen.pop() as number;
        continue;
      }
      const { type } = node.read(row);
      const after = row === this.root ? Row.None : node.nextSibling;
      if (type === NodeType.Element) this.isAfterRoot = true;
      if (excluded?.has(row)) row = after;
      else if (isContainer(type)) {
        names.push(type === NodeType.Element ? this.tags.write(row, row === this.root) : this.noTags(row));
        afterOpen.push(after);
        row = this.store.firstChild(row);
      } else {
        // Only xmldom's documents have text outside the root, and it is no part of the canonical form.
        if (!isTextual(type)) this.writeOther(row, type);
        else if (names.length > 1 || this.root !== Row.Document) this.values.text(row, node);
        row = after;
      }
    }
    this.next = row;
    return true;
  }

  private noTags(row: number): null {
    if (!this.store.isUnread(row)) return null;
    throw unwritable(this.store, row, "unwritable-node", "its content was not read, so it has no canonical form");
  }

  private close(): void {
    const name = this.names.pop();
    if (!name) return;
    this.out.endTag(name);
    this.tags.leave();
  }

  private writeOther(row: number, type: NodeType): void {
    const { store, out, values } = this;
    const isKept =
      type === NodeType.Comment
        ? this.form.comments
        : type === NodeType.Instruction && row !== declaringInstruction(store, Row.Document);
    if (!isKept) return;
    const isOutside = store.parent(row) === Row.Document;
    if (isOutside && this.isAfterRoot) out.byte(Char.LineFeed);
    if (type === NodeType.Comment) values.comment(row);
    else values.instruction(row, store.value(row) === "" ? "" : " ");
    if (isOutside && !this.isAfterRoot) out.byte(Char.LineFeed);
  }
}
