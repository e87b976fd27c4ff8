import { Char } from "../base/char.js";
import { XHTML_NAMESPACE } from "../base/characters.js";
import { NodeType, Row } from "../deferred/row.js";
import { RowReader } from "../deferred/row-reader.js";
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
  /** Three numbers for each open container: its row, the length of its name, and the row to go on with. */
  private readonly open: number[] = [];
  private openEnd = 0;
  private readonly node = new RowReader(this.store);
  private readonly attribute = new RowReader(this.store);
  /** The stretch that is still to be written. */
  private from: number = Stretch.Lost;
  private to: number = Stretch.Lost;

  override advance(): boolean {
    const { out, node } = this;
    let row = this.next;
    while (!out.isFull && this.to - this.from < Stretch.Longest) {
      if (row < 0) {
        if (this.openEnd === 0) break;
        row = this.close();
        continue;
      }
      const type = node.read(row).typeIfAsWritten;
      if (row === this.root) node.nextSibling = Row.None;
      if (type === NodeType.Element) row = this.takeElement(row, node);
      else if (type === NodeType.Text) {
        this.takeText(row, node);
        row = node.nextSibling;
      } else row = this.visitInFull(row);
    }
    this.restart(this.to);
    this.next = row;
    return row >= 0 || this.openEnd > 0;
  }

  private push(element: number, nameLength: number, next: number): void {
    const { open, openEnd } = this;
    open[openEnd] = element;
    open[openEnd + 1] = nameLength;
    open[openEnd + 2] = next;
    this.openEnd = openEnd + 3;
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
    if (this.depth > depth) this.push(FRAMED, 0, Row.None);
    return next;
  }

  private takeText(row: number, text: RowReader): void {
    const { start, end } = text;
    const { source } = this.store;
    // Most text with a CR in it is the indentation of a file with CR LF.
    const from = source[start] === Char.CarriageReturn && source[start + 1] === Char.LineFeed ? start + 1 : start;
    if (this.values.isAsWritten(text, from, end)) this.take(from, end);
    else {
      this.restart(end);
      this.values.characters(row, Char.LessThan);
    }
  }

  /** Takes as much of an unedited element's tag as is spelt our way, unless it needs fix-up. Returns the next row. */
  private takeElement(element: number, node: RowReader): number {
    const { store, scope, values, attribute } = this;
    const { source } = store;
    const { start: origin, hasChildren } = node;
    if (origin < 0) return this.visitInFull(element);
    const names = store.names.list;
    const spelling = spellingOf(names, node.nameId);
    let pos = origin + 1 + spelling.length;
    let differing: number = Row.None;
    let last = element;
    for (let row = node.firstAttribute; row >= 0; row = attribute.nextSibling) {
      const name = spellingOf(names, attribute.read(row).nameId);
      if (attribute.isPooled || !scope.fitsAttribute(name, row)) return this.visitInFull(element);
      last = row;
      if (differing < 0) {
        const start = pos + name.length + 3;
        const end = attribute.end;
        const isPlaced = attribute.start === start && source[pos] === Char.Space && source[end] === Char.Quote;
        if (isPlaced && values.isAsWritten(attribute, start, end)) pos = end + 1;
        else differing = row;
      }
    }
    if (!scope.fitsElement(spelling, element) || (!hasChildren && spelling.name.namespaceURI === XHTML_NAMESPACE))
      return this.visitInFull(element);
    this.take(origin, pos);
    if (differing >= 0) this.takeAttributes(differing);
    if (this.to >= 0 && source[this.to] === (hasChildren ? Char.GreaterThan : Char.Slash))
      this.to += hasChildren ? 1 : 2;
    else this.respellTagEnd(hasChildren);
    if (!hasChildren) return node.nextSibling;
    this.push(element, spelling.length, node.nextSibling);
    return store.ordered ? last + 1 : store.firstChild(element);
  }

  private respellTagEnd(hasChildren: boolean): void {
    this.restart(Stretch.Lost);
    if (!hasChildren) this.out.byte(Char.Slash);
    this.out.byte(Char.GreaterThan);
  }

  /** Takes each attribute that is spelt our way from the space before its name, whatever precedes that. */
  private takeAttributes(first: number): void {
    const { store, attribute } = this;
    const { source } = store;
    for (let row = first; row >= 0; row = attribute.nextSibling) {
      const name = spellingOf(store.names.list, attribute.read(row).nameId);
      const start = attribute.start;
      const end = attribute.end;
      const space = start - name.length - 3;
      const isTight = source[start - 2] === Char.Equals && source[start - 3] > Char.Space;
      if (
        isTight &&
        source[space] === Char.Space &&
        source[end] === Char.Quote &&
        this.values.isAsWritten(attribute, start, end)
      )
        this.take(space, end + 1);
      else {
        this.restart(Stretch.Lost);
        this.writeOrdinaryAttribute(row, name);
      }
    }
  }

  private close(): number {
    const { open } = this;
    this.openEnd -= 3;
    const element = open[this.openEnd];
    if (element === FRAMED) {
      this.restart(Stretch.Lost);
      return this.leave();
    }
    const { store, to } = this;
    const { source } = store;
    const last = to + open[this.openEnd + 1] + 2;
    // The element is unedited, so an end tag straight after its last child is its own.
    if (to >= 0 && source[to] === Char.LessThan && source[to + 1] === Char.Slash && source[last] === Char.GreaterThan)
      this.to = last + 1;
    else {
      this.restart(Stretch.Lost);
      this.writeEndTag(element, spellingOf(store.names.list, store.nameId(element)));
    }
    return open[this.openEnd + 2];
  }
}
