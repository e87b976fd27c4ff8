import { Char } from "../base/char.js";
import { XHTML_NAMESPACE } from "../base/characters.js";
import { NodeType, Row } from "../deferred/row.js";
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
      const type = store.typeIfAsWritten(row);
      if (type === NodeType.Text) {
        this.takeText(row, store.valueStart(row), store.valueEnd(row));
        row = this.after(row);
        continue;
      }
      const child = store.firstChild(row);
      if (type !== NodeType.Element || !this.takeStartTag(row, child >= 0)) row = this.visitInFull(row);
      else if (child < 0) row = this.after(row);
      else {
        open.push(row);
        row = child;
      }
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

  private takeText(row: number, start: number, end: number): void {
    const { source } = this.store;
    // Most text with a CR in it is the indentation of a file with CR LF.
    const from = source[start] === Char.CarriageReturn && source[start + 1] === Char.LineFeed ? start + 1 : start;
    if (this.values.isAsWritten(row, from, end)) this.take(from, end);
    else {
      this.restart(end);
      this.values.characters(row, Char.LessThan);
    }
  }

  /** Takes as much of an unedited element's tag as is spelt our way. False, with nothing taken, if it needs fix-up. */
  private takeStartTag(element: number, hasChildren: boolean): boolean {
    const { store, scope, values } = this;
    const { source } = store;
    const origin = store.origin(element);
    if (origin < 0) return false;
    const names = store.names.list;
    const spelling = spellingOf(names, store.nameId(element));
    let pos = origin + 1 + spelling.length;
    let differing: number = Row.None;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const name = spellingOf(names, store.nameId(row));
      if (store.isPooled(row) || !scope.fitsAttribute(name, row)) return false;
      if (differing < 0) {
        const start = pos + name.length + 3;
        const end = store.valueEnd(row);
        const isPlaced = store.valueStart(row) === start && source[pos] === Char.Space && source[end] === Char.Quote;
        if (isPlaced && values.isAsWritten(row, start, end)) pos = end + 1;
        else differing = row;
      }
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
    const { source } = store;
    for (let row = first; row >= 0; row = store.nextSibling(row)) {
      const name = spellingOf(store.names.list, store.nameId(row));
      const start = store.valueStart(row);
      const end = store.valueEnd(row);
      const space = start - name.length - 3;
      const isTight = source[start - 2] === Char.Equals && source[start - 3] > Char.Space;
      if (
        isTight &&
        source[space] === Char.Space &&
        source[end] === Char.Quote &&
        this.values.isAsWritten(row, start, end)
      )
        this.take(space, end + 1);
      else {
        this.restart(Stretch.Lost);
        this.writeOrdinaryAttribute(row, name);
      }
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
