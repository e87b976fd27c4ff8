import { Char } from "../base/char.js";

const enum State {
  /** Between the markup declarations of an internal subset, or before the construct's first byte. */
  Outside,
  Text,
  AfterLessThan,
  AfterExclamation,
  AfterHyphen,
  /** In a tag or a declaration. */
  Markup,
  Quoted,
  /** In a comment, a CDATA section or an instruction. */
  Section,
}

/**
 * Watches arriving bytes for the end of one construct, reading each byte once. Without it a huge
 * token in small chunks would be scanned again for every chunk. It checks nothing: the scanner does.
 */
export class ConstructEnd {
  private state: State = State.Outside;
  private inSubset = false;
  private isDeclaration = false;
  /** The quote that is open, or the byte that comes before a section's ">". */
  private closer = 0;
  private closersNeeded = 0;
  private closersSeen = 0;

  /** `seen` counts the bytes from the start that are behind it, such as a byte order mark. */
  constructor(private seen = 0) {}

  /** For the rest of a CDATA section whose start was already scanned. */
  static withinCData(): ConstructEnd {
    const watcher = new ConstructEnd();
    watcher.openSection(Char.CloseBracket, 2);
    return watcher;
  }

  /** Whether the construct at `start` has ended by `end`. After that, the watcher is spent. */
  isWithin(bytes: Uint8Array, start: number, end: number): boolean {
    return this.find(bytes, start, end) >= 0;
  }

  /** The offset after the construct's markup, or -1 if it has not ended by `end`. */
  find(bytes: Uint8Array, start: number, end: number): number {
    for (let pos = this.skipInert(bytes, start + this.seen, end); pos < end; pos = this.skipInert(bytes, pos, end))
      if (this.endsAt(bytes[pos++])) return pos;
    this.seen = end - start;
    return -1;
  }

  /** Passes the bytes that would leave the state as it is, which is nearly all of a huge token. */
  private skipInert(bytes: Uint8Array, from: number, end: number): number {
    const { state } = this;
    if (state !== State.Text && state !== State.Quoted && (state !== State.Section || this.closersSeen > 0))
      return from;
    const stop = state === State.Text ? Char.LessThan : this.closer;
    let pos = from;
    while (pos < end && bytes[pos] !== stop) pos++;
    return pos;
  }

  private openSection(closer: number, count: number): void {
    this.state = State.Section;
    this.closer = closer;
    this.closersNeeded = count;
    this.closersSeen = 0;
  }

  private close(): boolean {
    this.state = State.Outside;
    return !this.inSubset;
  }

  private endsAt(byte: number): boolean {
    switch (this.state) {
      case State.Outside:
        if (byte === Char.LessThan) this.state = State.AfterLessThan;
        else if (!this.inSubset) this.state = State.Text;
        else if (byte === Char.CloseBracket) {
          this.inSubset = this.isDeclaration = false;
          this.state = State.Markup;
        }
        return false;
      case State.Text:
        return byte === Char.LessThan;
      case State.AfterLessThan:
        if (byte === Char.Question) this.openSection(Char.Question, 1);
        else this.state = byte === Char.Exclamation ? State.AfterExclamation : State.Markup;
        return false;
      case State.AfterExclamation:
        if (byte === Char.OpenBracket) this.openSection(Char.CloseBracket, 2);
        else this.state = byte === Char.Hyphen ? State.AfterHyphen : State.Markup;
        this.isDeclaration = true;
        return false;
      case State.AfterHyphen:
        this.openSection(Char.Hyphen, 2);
        return false;
      case State.Markup:
        if (byte === Char.Quote || byte === Char.Apostrophe) {
          this.closer = byte;
          this.state = State.Quoted;
        } else if (byte === Char.OpenBracket && this.isDeclaration) {
          this.inSubset = true;
          this.state = State.Outside;
        }
        return byte === Char.GreaterThan && this.close();
      case State.Quoted:
        if (byte === this.closer) this.state = State.Markup;
        return false;
      case State.Section:
        if (byte === Char.GreaterThan && this.closersSeen >= this.closersNeeded) return this.close();
        this.closersSeen = byte === this.closer ? this.closersSeen + 1 : 0;
        return false;
    }
  }
}
