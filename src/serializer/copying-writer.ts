import { Char } from "../base/char.js";
import { XHTML_NAMESPACE } from "../base/characters.js";
import { Field, Flag, Layout, NodeType, Row } from "../deferred/layout.js";
import { spellingOf } from "./spelling.js";
import { TreeWriter } from "./tree-writer.js";

const enum Stretch {
  /** The writer stops after this many bytes, so that no read of a stream takes long. */
  Longest = 1 << 20,
  /** For an offset: what was written last did not come from the source. */
  Lost = -1,
}

/** In `open`: a container that `TreeWriter` opened, and has to close. */
const FRAMED = -1;

/**
 * Most markup in a parsed document is already spelt as we would write it, and the offsets in its rows show that
 * without a look at the names. This writer gathers such markup into stretches of the source, which it hands on whole,
 * and leaves the rest to `TreeWriter`. It is for the default format; the serialize benchmark is its reason.
 */
export class CopyingWriter extends TreeWriter {
  private readonly open: number[] = [];
  /** The stretch that is still to be written. */
  private from: number = Stretch.Lost;
  private to: number = Stretch.Lost;

  override advance(): boolean {
    const { store, out, open } = this;
    let row = this.next;
    while (!out.isFull && this.to - this.from < Stretch.Longest) {
      if (row < 0) {
        if (open.length === 0) break;
        row = this.close(open.pop() as number);
        continue;
      }
      const chunk = store.chunks[row >> Layout.ChunkShift];
      const at = (row & Layout.ChunkMask) * Layout.RowWidth;
      const head = chunk[at + Field.Head];
      const kind = head & (Layout.TypeMask | Flag.Pooled | Flag.Supplied | Flag.Edited);
      const origin = chunk[at + Field.Value];
      const hasChildren = chunk[at + Field.LastChild] >= 0;
      if (kind === NodeType.Text) this.takeText(row, head, origin, origin + chunk[at + Field.Length]);
      else if (kind !== NodeType.Element || origin < 0 || !this.takeStartTag(row, head, origin, hasChildren)) {
        row = this.visitInFull(row);
        continue;
      } else if (hasChildren) {
        open.push(row);
        row = store.firstChild(row);
        continue;
      }
      row = row === this.root ? Row.None : chunk[at + Field.Next];
    }
    this.restart(this.to);
    this.next = row;
    return row >= 0 || open.length > 0;
  }

  /** Writes the stretch, and starts another. */
  private restart(offset: number): void {
    if (this.to > this.from) this.values.copy(this.from, this.to);
    this.from = this.to = offset;
  }

  private take(start: number, end: number): void {
    if (start !== this.to) this.restart(start);
    this.to = end;
  }

  private visitInFull(row: number): number {
    this.restart(Stretch.Lost);
    const { depth } = this;
    const next = this.visit(row);
    if (this.depth > depth) this.open.push(FRAMED);
    return next;
  }

  private takeText(row: number, head: number, start: number, end: number): void {
    const { source } = this.store;
    // Most text with a CR in it is the indentation of a file with CR LF.
    const from = source[start] === Char.CarriageReturn && source[start + 1] === Char.LineFeed ? start + 1 : start;
    if (this.values.isAsWritten(from, end, head)) this.take(from, end);
    else {
      this.restart(end);
      this.values.characters(row, Char.LessThan);
    }
  }

  /** Takes as much of an unedited element's tag as is spelt our way. False, with nothing taken, if it needs fix-up. */
  private takeStartTag(element: number, head: number, origin: number, hasChildren: boolean): boolean {
    const { store, scope, values } = this;
    const { chunks, source } = store;
    const names = store.names.list;
    const spelling = spellingOf(names, head >>> Layout.NameShift);
    let pos = origin + 1 + spelling.length;
    let differing: number = Row.None;
    for (let row = (head & Flag.HasAttributes) !== 0 ? element + 1 : Row.None; row >= 0; ) {
      const chunk = chunks[row >> Layout.ChunkShift];
      const at = (row & Layout.ChunkMask) * Layout.RowWidth;
      const attributeHead = chunk[at + Field.Head];
      const name = spellingOf(names, attributeHead >>> Layout.NameShift);
      if ((attributeHead & Flag.Pooled) !== 0 || !scope.fitsAttribute(name, row)) return false;
      if (differing < 0) {
        const start = pos + name.length + 3;
        const end = start + chunk[at + Field.Length];
        const isPlaced = chunk[at + Field.Value] === start && source[pos] === Char.Space && source[end] === Char.Quote;
        if (isPlaced && values.isAsWritten(start, end, attributeHead)) pos = end + 1;
        else differing = row;
      }
      row = chunk[at + Field.Next];
    }
    if (!scope.fitsElement(spelling, element)) return false;
    if (!hasChildren && spelling.name.namespaceURI === XHTML_NAMESPACE) return false;
    if (differing < 0 && source[pos] === (hasChildren ? Char.GreaterThan : Char.Slash)) {
      this.take(origin, pos + (hasChildren ? 1 : 2));
      return true;
    }
    this.take(origin, pos);
    if (differing >= 0) this.takeAttributes(differing);
    this.restart(Stretch.Lost);
    if (!hasChildren) this.out.byte(Char.Slash);
    this.out.byte(Char.GreaterThan);
    return true;
  }

  /** Takes each attribute that is spelt our way from the space before its name, whatever precedes that. */
  private takeAttributes(first: number): void {
    const { store } = this;
    const { chunks, source } = store;
    for (let row = first; row >= 0; ) {
      const chunk = chunks[row >> Layout.ChunkShift];
      const at = (row & Layout.ChunkMask) * Layout.RowWidth;
      const head = chunk[at + Field.Head];
      const name = spellingOf(store.names.list, head >>> Layout.NameShift);
      const start = chunk[at + Field.Value];
      const end = start + chunk[at + Field.Length];
      const space = start - name.length - 3;
      const isTight = source[start - 2] === Char.Equals && source[start - 3] > Char.Space;
      if (
        isTight &&
        source[space] === Char.Space &&
        source[end] === Char.Quote &&
        this.values.isAsWritten(start, end, head)
      )
        this.take(space, end + 1);
      else {
        this.restart(Stretch.Lost);
        this.writeOrdinaryAttribute(row, name);
      }
      row = chunk[at + Field.Next];
    }
  }

  private close(element: number): number {
    if (element === FRAMED) {
      this.restart(Stretch.Lost);
      return this.leave();
    }
    const { store, to } = this;
    const { source } = store;
    const spelling = spellingOf(store.names.list, store.nameId(element));
    const last = to + spelling.length + 2;
    // The element is unedited, so an end tag straight after its last child is its own.
    if (to >= 0 && source[to] === Char.LessThan && source[to + 1] === Char.Slash && source[last] === Char.GreaterThan)
      this.to = last + 1;
    else {
      this.restart(Stretch.Lost);
      this.writeEndTag(element, spelling);
    }
    return this.after(element);
  }
}
