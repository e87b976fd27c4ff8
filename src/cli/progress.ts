import { messagesAreOnTerminal, showStatusLine } from "./terminal.js";

const enum Milliseconds {
  BeforeFirst = 500,
  Between = 100,
}

/** After this much input, a step that cannot tell how far it has come is announced however early it starts. */
const LARGE_BYTES = 16e6;

const BLOCK_BYTES = 2 ** 20;

const isShown = messagesAreOnTerminal && process.env.TERM !== "dumb";

/** It counts from the start of the process, so that many small files show progress as one large one does. */
let due: number = Milliseconds.BeforeFirst;

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}

/** Shows a terminal which step the work on a file is at, and how far that has come, once it has taken a while. */
export class Progress {
  step = "";
  private total: number | undefined;
  private inUnits: (amount: number) => string = megabytes;
  private done = 0;

  constructor(private readonly label: string) {}

  /** Starts a step. `total` is in bytes, unless `inUnits` says otherwise. */
  begin(step: string, total?: number, inUnits = megabytes): void {
    const isLong = this.done >= LARGE_BYTES || performance.now() >= Milliseconds.BeforeFirst;
    const followsAnother = this.step !== "";
    this.step = step;
    this.total = total;
    this.inUnits = inUnits;
    if (isShown && isLong && followsAnother) showStatusLine(`${step}  ${this.label}`);
  }

  reach(done: number): void {
    this.done = done;
    if (!isShown || performance.now() < due) return;
    due = performance.now() + Milliseconds.Between;
    const { total, inUnits } = this;
    const share = total ? ` of ${inUnits(total)} (${Math.floor((done / total) * 100)}%)` : "";
    showStatusLine(`${this.step} ${inUnits(done)}${share}  ${this.label}`);
  }

  /** A step that goes through the bytes, a block at a time. */
  *through(step: string, bytes: Uint8Array): Generator<Uint8Array> {
    this.begin(step, bytes.length);
    for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
      this.reach(at);
      yield bytes.subarray(at, at + BLOCK_BYTES);
    }
  }
}
