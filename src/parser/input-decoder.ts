import { abridge } from "../base/errors.js";
import { FAULT_BYTE, joinBytes, NO_BYTES } from "../encodings/bytes.js";
import {
  encodingOfFirstCharacter,
  encodingOfMark,
  LabelFinder,
  SIGNATURE_BYTES,
  startsAsAscii,
} from "../encodings/detection.js";
import { canonicalEncoding } from "../encodings/labels.js";
import { Transcoder } from "../encodings/transcoder.js";
import { encodeWithSurrogates, stringToUtf8 } from "./string-to-utf8.js";

export interface EncodingFault {
  code: string;
  reason: string;
}

/** What settled the encoding. */
const enum Evidence {
  Declaration,
  Mark,
  FirstCharacter,
  /** The caller's option, or a mark beside it: either way the declaration does not count. */
  Caller,
}

function unsupported(label: string): EncodingFault {
  return { code: "unsupported-encoding", reason: `The encoding "${abridge(label)}" is not supported` };
}

/** UTF-16 and UTF-32 name both byte orders. */
function covers(declared: string, actual: string): boolean {
  return actual === declared || actual === `${declared}LE` || actual === `${declared}BE`;
}

/** Turns an entity's bytes or text, in chunks cut anywhere, into UTF-8. A byte order mark is kept, as U+FEFF. */
export class InputDecoder {
  /** The encoding that the bytes are in, once it is known. It stays null for text. */
  encoding: string | null = null;
  /** Why the output ends in `FAULT_BYTE`. UTF-8 input is passed on unchecked: the scanner checks it. */
  fault: EncodingFault | null = null;
  /** Text held a lone surrogate. It is passed on in three bytes, as if it were a character, for the scanner to judge. */
  passedSurrogates = false;
  private evidence: Evidence = Evidence.Declaration;
  /** The first bytes, while they are too few to tell the encoding. */
  private head = NO_BYTES;
  private labelFinder: LabelFinder | null = null;
  private transcoder: Transcoder | undefined = undefined;
  /** The first half of a surrogate pair that the last chunk of text cut. */
  private surrogate = "";
  /** Whether the last chunk was text; null before the first. */
  private inText: boolean | null = null;

  /** `override` is the caller's `encoding` option. */
  constructor(private readonly override?: string | null) {}

  /** May return `chunk` itself, but keeps no hold on it. */
  decode(chunk: Uint8Array | string, final: boolean): Uint8Array {
    if (this.fault !== null || (chunk.length === 0 && !final)) return NO_BYTES;
    const isText = typeof chunk === "string";
    if (this.inText === !isText) {
      // No character lies partly in bytes and partly in text.
      const rest = this.decode(isText ? NO_BYTES : "", true);
      this.inText = null;
      return chunk.length === 0 ? rest : joinBytes([rest, this.decode(chunk, final)]);
    }
    this.inText = isText;
    return isText ? this.decodeText(chunk, final) : this.decodeBytes(chunk, final);
  }

  /** Why the input cannot be in the encoding that its declaration names (null if it names none), if it cannot. */
  checkDeclared(label: string | null): EncodingFault | undefined {
    const { encoding, evidence } = this;
    if (label === null || encoding === null || evidence === Evidence.Caller) return undefined;
    const declared = canonicalEncoding(label);
    if (declared !== undefined && covers(declared, encoding)) return undefined;
    if (evidence === Evidence.Declaration && !declared?.startsWith("UTF-")) return unsupported(label);
    const truth =
      evidence === Evidence.Mark
        ? `the byte order mark says ${encoding}`
        : `it is itself written in ${evidence === Evidence.Declaration ? "single bytes" : encoding}`;
    return {
      code: "encoding-mismatch",
      reason: `The declaration says "${abridge(label)}", but ${truth}; correct it, or override it with the encoding option`,
    };
  }

  private decodeText(chunk: string, final: boolean): Uint8Array {
    let text = this.surrogate + chunk;
    this.surrogate = "";
    if (!final && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800) {
      this.surrogate = text.slice(-1);
      text = text.slice(0, -1);
    }
    const bytes = stringToUtf8(text);
    if (bytes !== null) return bytes;
    this.passedSurrogates = true;
    return encodeWithSurrogates(text);
  }

  private decodeBytes(chunk: Uint8Array, final: boolean): Uint8Array {
    let bytes = chunk;
    if (this.encoding === null) {
      if (this.head.length > 0) bytes = joinBytes([this.head, chunk]);
      if (bytes.length < SIGNATURE_BYTES && !final && !startsAsAscii(bytes)) {
        this.head = new Uint8Array(bytes);
        return NO_BYTES;
      }
      this.detect(bytes);
      if (this.fault !== null) return Uint8Array.of(FAULT_BYTE);
    }
    if (this.labelFinder?.search(bytes)) {
      const { label } = this.labelFinder;
      this.labelFinder = null;
      const declared = label === "" ? undefined : canonicalEncoding(label);
      // If the switch fails, `checkDeclared` reports why.
      if (declared !== undefined && !declared.startsWith("UTF-")) this.switchTo(declared);
    }
    if (this.transcoder === undefined) return bytes;
    const output = this.transcoder.decode(bytes, final);
    if (this.transcoder.fault !== null) this.fault = { code: "invalid-encoding", reason: this.transcoder.fault };
    return output;
  }

  // XML 1.0 §F.1; RFC 7303 §3.2 puts a mark before a charset
  private detect(bytes: Uint8Array): void {
    const { override } = this;
    const isUsual = startsAsAscii(bytes);
    const marked = isUsual ? undefined : encodingOfMark(bytes);
    let found = isUsual ? undefined : (marked ?? encodingOfFirstCharacter(bytes));
    this.encoding = "UTF-8";
    if (override !== undefined && override !== null) {
      this.evidence = Evidence.Caller;
      const named = canonicalEncoding(String(override));
      if (named === undefined) {
        this.fault = unsupported(String(override));
        return;
      }
      if (marked === undefined && (found === undefined || !covers(named, found))) found = named;
    } else if (found === undefined) this.labelFinder = new LabelFinder();
    else this.evidence = marked === undefined ? Evidence.FirstCharacter : Evidence.Mark;
    if (found !== undefined && found !== "UTF-8" && !this.switchTo(found)) this.fault = unsupported(found);
  }

  private switchTo(encoding: string): boolean {
    this.transcoder = Transcoder.from(encoding);
    if (this.transcoder !== undefined) this.encoding = encoding;
    return this.transcoder !== undefined;
  }
}
