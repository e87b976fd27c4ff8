import { Char } from "../base/char.js";
import { isSpace } from "../base/characters.js";

const enum WatcherState {
  /** Between the markup declarations of an internal subset, or before the construct's first byte. */
  Outside,
  Text,
  AfterLessThan,
  AfterExclamation,
  AfterHyphen,
  /** In a tag or a declaration. */
  Markup,
  /** In a tag, between an "=" and its value. */
  BeforeValue,
  Quoted,
  /** In a value that lacks its quotes, where a quote is an ordinary character. */
  Unquoted,
  /** In a comment, a CDATA section or an instruction. */
  Section,
}

/**
 * Watches arriving bytes for the end of one construct, reading each byte once. Without it a huge
 * token in small chunks would be scanned again for every chunk. It checks nothing: the scanner does.
 */
export class ConstructEnd {
  private state: WatcherState = WatcherState.Outside;
  private inSubset = false;
  private isDeclaration = false;
  /** The quote that is open, or the byte that comes before a section's ">". */
  private closer = 0;
  private closersNeeded = 0;
  private closersSeen = 0;

  /** `seen` is how many bytes at the construct's start to pass over, such as a byte order mark. */
  constructor(private seen = 0) {}

  /** For the rest of a CDATA section whose start was already scanned. */
  static withinCData(): ConstructEnd {
    const watcher = new ConstructEnd();
    watcher.openSection(Char.CloseBracket, 2);
    return watcher;
  }

  /** Whether the construct at `start` has ended by `end`. Once it has, this object cannot be used again. */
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
    if (
      state !== WatcherState.Text &&
      state !== WatcherState.Quoted &&
      (state !== WatcherState.Section || this.closersSeen > 0)
    )
      return from;
    const stop = state === WatcherState.Text ? Char.LessThan : this.closer;
    // A loop of our own is slow on the resizable buffer of a large input.
    const found = bytes.subarray(from, end).indexOf(stop);
    return found < 0 ? end : from + found;
  }

  private openSection(closer: number, count: number): void {
    this.state = WatcherState.Section;
    this.closer = closer;
    this.closersNeeded = count;
    this.closersSeen = 0;
  }

  private close(): boolean {
    this.state = WatcherState.Outside;
    return !this.inSubset;
  }

  private endsAt(byte: number): boolean {
    switch (this.state) {
      case WatcherState.Outside:
        if (byte === Char.LessThan) this.state = WatcherState.AfterLessThan;
        else if (!this.inSubset) this.state = WatcherState.Text;
        else if (byte === Char.CloseBracket) {
          this.inSubset = this.isDeclaration = false;
          this.state = WatcherState.Markup;
        }
        return false;
      case WatcherState.Text:
        return byte === Char.LessThan;
      case WatcherState.AfterLessThan:
        if (byte === Char.Question) this.openSection(Char.Question, 1);
        else this.state = byte === Char.Exclamation ? WatcherState.AfterExclamation : WatcherState.Markup;
        return false;
      case WatcherState.AfterExclamation:
        if (byte === Char.OpenBracket) this.openSection(Char.CloseBracket, 2);
        else this.state = byte === Char.Hyphen ? WatcherState.AfterHyphen : WatcherState.Markup;
        this.isDeclaration = true;
        return false;
      case WatcherState.AfterHyphen:
        this.openSection(Char.Hyphen, 2);
        return false;
      case WatcherState.Markup:
        if (byte === Char.Quote || byte === Char.Apostrophe) {
          this.closer = byte;
          this.state = WatcherState.Quoted;
        } else if (byte === Char.OpenBracket && this.isDeclaration) {
          this.inSubset = true;
          this.state = WatcherState.Outside;
        } else if (byte === Char.Equals && !this.isDeclaration) this.state = WatcherState.BeforeValue;
        return byte === Char.GreaterThan && this.close();
      case WatcherState.BeforeValue:
        if (byte === Char.Quote || byte === Char.Apostrophe) {
          this.closer = byte;
          this.state = WatcherState.Quoted;
        }
        // A byte beyond ASCII may be part of a line end of XML 1.1.
        else if (!isSpace(byte) && byte < 0x80) this.state = WatcherState.Unquoted;
        return byte === Char.GreaterThan && this.close();
      case WatcherState.Unquoted:
        if (isSpace(byte)) this.state = WatcherState.Markup;
        return byte === Char.GreaterThan && this.close();
      case WatcherState.Quoted:
        if (byte === this.closer) this.state = WatcherState.Markup;
        return false;
      case WatcherState.Section:
        if (byte === Char.GreaterThan && this.closersSeen >= this.closersNeeded) return this.close();
        this.closersSeen = byte === this.closer ? this.closersSeen + 1 : 0;
        return false;
    }
  }
}
