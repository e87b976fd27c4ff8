import { Char } from "../char.js";
import { Field, Flag, Layout, NodeType, Row } from "../deferred/layout.js";
import type { Name } from "../deferred/names.js";
import { spellingOf } from "./spelling.js";
import { TreeWriter, XHTML_NAMESPACE } from "./tree-writer.js";

const enum Stretch {
  /** The writer stops after this many bytes, so that a stream lets other work run. */
  Longest = 1 << 20,
  /** For an offset: what was written last did not come from the source. */
  Lost = -1,
}

/** In `open`: a container that `TreeWriter` opened, and has to close. */
const FRAMED = -1;

/**
 * Most markup in a parsed document is already spelt as we would write it, and the offsets in its rows show that
 * without a look at the names. This writer gathers such markup into stretches of the source, which it hands on whole,
 * and leaves the rest to `TreeWriter`. It is for the default format. The serialize benchmark is its reason.
 */
export class CopyingWriter extends TreeWriter {
  private readonly open: number[] = [];

  override advance(): boolean {
    const { store, out, values, open, root } = this;
    const { chunks, source } = store;
    const names = store.names.list;
    let row = this.next;
    // The stretch that is still to be written.
    let start: number = Stretch.Lost;
    let end: number = Stretch.Lost;
    while (end - start < Stretch.Longest) {
      if (row < 0) {
        if (open.length === 0) break;
        const element = open.pop() as number;
        if (element !== FRAMED) {
          const spelling = spellingOf(names, store.nameId(element));
          const close = end + spelling.length + 2;
          row = this.after(element);
          if (
            end >= 0 &&
            source[end] === Char.LessThan &&
            source[end + 1] === Char.Slash &&
            source[close] === Char.GreaterThan
          ) {
            end = close + 1;
            continue;
          }
          values.copy(start, end);
          this.writeEndTag(element, spelling);
        } else {
          values.copy(start, end);
          row = this.leave();
        }
        start = end = Stretch.Lost;
        if (out.isFull) break;
        continue;
      }
      const chunk = chunks[row >> Layout.ChunkShift];
      const at = (row & Layout.ChunkMask) * Layout.RowWidth;
      const head = chunk[at + Field.Head];
      const kind = head & (Layout.TypeMask | Flag.Pooled | Flag.Supplied | Flag.Edited);
      const origin = chunk[at + Field.Value];
      const next = row === root ? Row.None : chunk[at + Field.Next];
      let past: number = Stretch.Lost;
      if (kind === NodeType.Text) {
        const valueEnd = origin + chunk[at + Field.Length];
        if (values.isAsWritten(origin, valueEnd, head)) past = valueEnd;
      } else if (kind === NodeType.Element && origin >= 0) past = this.pastStartTag(row, head, origin, names);

      if (past < 0 || origin !== end) {
        values.copy(start, end);
        start = end = origin;
        if (out.isFull) break;
      }
      if (past >= 0) {
        end = past;
        if (kind === NodeType.Element && chunk[at + Field.LastChild] >= 0) {
          open.push(row);
          row = store.firstChild(row);
        } else row = next;
      } else if (kind === NodeType.Text) {
        values.characters(row, Char.LessThan);
        start = end = store.valueEnd(row);
        row = next;
      } else {
        const { depth } = this;
        row = this.visit(row);
        if (this.depth > depth) open.push(FRAMED);
        start = end = Stretch.Lost;
      }
    }
    values.copy(start, end);
    this.next = row;
    return row >= 0 || open.length > 0;
  }

  /** The end of the unedited element's start tag in the source, if it is spelt as we would write it. */
  private pastStartTag(element: number, head: number, origin: number, names: readonly Name[]): number {
    const { store, scope } = this;
    const { chunks, source } = store;
    const spelling = spellingOf(names, head >>> Layout.NameShift);
    let pos = origin + 1 + spelling.length;
    for (let row = (head & Flag.HasAttributes) !== 0 ? element + 1 : Row.None; row >= 0; ) {
      const chunk = chunks[row >> Layout.ChunkShift];
      const at = (row & Layout.ChunkMask) * Layout.RowWidth;
      const attributeHead = chunk[at + Field.Head];
      const name = spellingOf(names, attributeHead >>> Layout.NameShift);
      const valueStart = pos + name.length + 3;
      if ((attributeHead & Flag.Pooled) !== 0 || chunk[at + Field.Value] !== valueStart) return Stretch.Lost;
      if (source[pos] !== Char.Space || source[valueStart - 1] !== Char.Quote) return Stretch.Lost;
      pos = valueStart + chunk[at + Field.Length];
      if (!scope.fitsAttribute(name, row) || !this.values.isAsWritten(valueStart, pos++, attributeHead))
        return Stretch.Lost;
      row = chunk[at + Field.Next];
    }
    if (!scope.fitsElement(spelling, element)) return Stretch.Lost;
    if (store.field(element, Field.LastChild) >= 0) return source[pos] === Char.GreaterThan ? pos + 1 : Stretch.Lost;
    return source[pos] === Char.Slash && spelling.name.namespaceURI !== XHTML_NAMESPACE ? pos + 2 : Stretch.Lost;
  }
}
