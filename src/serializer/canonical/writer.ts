import { Char } from "../../base/char.js";
import { NodeType, Row } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { TreeWalk } from "../../deferred/walk.js";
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
  private readonly walk: TreeWalk;
  /** The names of the open elements. */
  private readonly open: Spelling[] = [];
  private isAfterRoot = false;

  constructor(
    private readonly store: Store,
    private readonly root: number,
    private readonly form: CanonicalForm,
    private readonly excluded: ReadonlySet<number> | null,
  ) {
    checkForm(form);
    // The canonical form is XML 1.0, whatever the document is.
    const format = new Format(store, root, { control: { version: "1.0" } }, true);
    this.values = new CanonicalValueWriter(store, this.out, format);
    this.tags = new StartTagWriter(store, this.out, this.values, format, form, excluded);
    this.walk = new TreeWalk(store, root);
    this.tags.enterAncestors(root);
  }

  /** Writes until a chunk is ready. Returns false once there is nothing more. */
  advance(): boolean {
    const { store, out, walk, open, excluded } = this;
    while (!out.isFull) {
      if (!walk.next()) return false;
      const { row } = walk;
      const type = store.type(row);
      if (type === NodeType.Element && open.length === 0) this.isAfterRoot = true;
      if (walk.isLeaving) {
        if (type !== NodeType.Element) continue;
        out.endTag(open.pop() as Spelling);
        this.tags.leave();
      } else if (excluded?.has(row)) walk.skip();
      else if (type === NodeType.Element) open.push(this.tags.write(row, row === this.root));
      else if (type === NodeType.Text || type === NodeType.CData) this.values.characters(row, Char.LessThan);
      else this.writeOther(row, type);
    }
    return true;
  }

  private writeOther(row: number, type: NodeType): void {
    const { store, out, values } = this;
    if (store.isUnread(row))
      throw unwritable(store, row, "unwritable-node", "its content was not read, so it has no canonical form");
    const isKept =
      type === NodeType.Comment
        ? this.form.comments
        : type === NodeType.Instruction && row !== declaringInstruction(store, Row.Document);
    if (!isKept) return;
    const isOutside = this.open.length === 0;
    if (isOutside && this.isAfterRoot) out.byte(Char.LineFeed);
    if (type === NodeType.Comment) values.comment(row);
    else values.instruction(row, store.value(row) === "" ? "" : " ");
    if (isOutside && !this.isAfterRoot) out.byte(Char.LineFeed);
  }
}
