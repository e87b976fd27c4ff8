// What a walk hands its elements and text to. The programs in ../native count and hash in the same way.

/** The reader of timed walks. It asks to stop at element number `limit`. */
export class Tally {
  elements = 0;
  characters = 0;

  constructor(limit = 2 ** 30 - 1) {
    this.limit = limit;
  }

  /** Whether to go on. */
  element() {
    return ++this.elements < this.limit;
  }

  text(text) {
    this.characters += text.length;
  }
}

/** What libraries must agree on: every UTF-16 unit of the text, and where in it each element starts. */
export class Digest {
  elements = 0;
  hash = 0;

  element() {
    this.elements++;
    this.text("\0");
    return true;
  }

  text(text) {
    for (let i = 0; i < text.length; i++) this.hash = (Math.imul(this.hash, 31) + text.charCodeAt(i)) | 0;
  }
}
