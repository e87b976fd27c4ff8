// The Japanese, Chinese and Korean encodings. We cut the bytes into characters and the platform only maps
// them, which gives a fault its exact position and keeps the platform from reading it as something else.
import { type CharacterReader, Read } from "./character-reader.js";
import { type CharacterLookup, isPrivateUse, platformLookup } from "./platform.js";

interface Scheme {
  /** The platform's name for its table. */
  readonly table: string;
  /** The length of the character that starts with these bytes; 0 if none does. `second` is -1 until it arrives. */
  widthOf(lead: number, second: number): number;
  /** Corrects the platform's table. */
  amend?(lookUp: CharacterLookup): CharacterLookup;
}

const within = (byte: number, first: number, last: number): boolean => byte >= first && byte <= last;

function withoutPrivateUse(lookUp: CharacterLookup): CharacterLookup {
  return (sequence) => {
    const codePoint = lookUp(sequence);
    return isPrivateUse(codePoint) ? -1 : codePoint;
  };
}

/** The Hangul syllables that KS X 1001 lacks, in order. */
function extendedSyllables(lookUp: CharacterLookup): number[] {
  const standard = new Set<number>();
  for (let lead = 0xb0; lead <= 0xc8; lead++)
    for (let trail = 0xa1; trail <= 0xfe; trail++) standard.add(lookUp(Uint8Array.of(lead, trail)));
  const syllables: number[] = [];
  for (let code = 0xac00; code <= 0xd7a3; code++) if (!standard.has(code)) syllables.push(code);
  return syllables;
}

/**
 * Code page 949, which most files labelled EUC-KR are in, and Node lacks. It assigns the `extendedSyllables`, in order,
 * to codes that EUC-KR leaves free.
 */
function withExtendedKorean(platform: CharacterLookup): CharacterLookup {
  const lookUp = withoutPrivateUse(platform);
  let syllables: number[] | undefined;
  return (sequence) => {
    const [lead, trail] = sequence;
    if (lead === 0xa2 && (trail === 0xe6 || trail === 0xe7)) return trail === 0xe6 ? 0x20ac : 0xae;
    if (lead >= 0xa1 && trail >= 0xa1) return lookUp(sequence);
    let column: number;
    if (within(trail, 0x41, 0x5a)) column = trail - 0x41;
    else if (within(trail, 0x61, 0x7a)) column = trail - 0x61 + 26;
    else if (within(trail, 0x81, 0xfe)) column = trail - 0x81 + 52;
    else return -1;
    syllables ??= extendedSyllables(lookUp);
    // A row has 178 codes, but only 84 where KS X 1001 takes its upper part.
    return syllables[Math.min(lead - 0x81, 32) * 178 + Math.max(lead - 0xa1, 0) * 84 + column] ?? -1;
  };
}

const doubleByteWidth = (lead: number): number => (within(lead, 0x81, 0xfe) ? 2 : 0);

function schemeOf(encoding: string): Scheme | undefined {
  switch (encoding) {
    case "Shift_JIS":
      return {
        table: encoding,
        widthOf: (lead) =>
          within(lead, 0xa1, 0xdf) ? 1 : within(lead, 0x81, 0x9f) || within(lead, 0xe0, 0xfc) ? 2 : 0,
      };
    case "EUC-JP":
      return {
        table: encoding,
        widthOf: (lead) => (lead === 0x8f ? 3 : lead === 0x8e || within(lead, 0xa1, 0xfe) ? 2 : 0),
      };
    case "EUC-KR":
      return { table: encoding, widthOf: doubleByteWidth, amend: withExtendedKorean };
    case "Big5":
      return { table: encoding, widthOf: doubleByteWidth, amend: withoutPrivateUse };
    case "GBK":
    case "GB18030":
      return {
        table: "GB18030",
        widthOf: (lead, second) => (lead === 0x80 ? 1 : doubleByteWidth(lead) * (within(second, 0x30, 0x39) ? 2 : 1)),
      };
    default:
      return undefined;
  }
}

/** One encoding's characters. It remembers those of one and two bytes as they are met. */
export class MultiByteTable {
  private readonly known = new Int32Array(0x10000);

  constructor(
    readonly widthOf: Scheme["widthOf"],
    private readonly lookUp: CharacterLookup,
  ) {}

  /** `code` is a character's one or two bytes, the first of them above 0x7f. */
  short(code: number): number {
    this.known[code] ||= this.lookUp(code > 0xff ? Uint8Array.of(code >> 8, code) : Uint8Array.of(code));
    return this.known[code];
  }

  at(bytes: Uint8Array, start: number, width: number): number {
    if (width > 2) return this.lookUp(bytes.subarray(start, start + width));
    return this.short(width === 1 ? bytes[start] : (bytes[start] << 8) | bytes[start + 1]);
  }
}

const tables = new Map<string, MultiByteTable>();

/** Undefined unless the encoding is one of these, and the platform has it. */
export function multiByteTable(encoding: string): MultiByteTable | undefined {
  if (!tables.has(encoding)) {
    const scheme = schemeOf(encoding);
    const lookUp = scheme && platformLookup(scheme.table);
    if (scheme && lookUp) tables.set(encoding, new MultiByteTable(scheme.widthOf, scheme.amend?.(lookUp) ?? lookUp));
  }
  return tables.get(encoding);
}

export class MultiByteReader implements CharacterReader {
  readonly extendsAscii = true;
  width = 1;

  constructor(private readonly table: MultiByteTable) {}

  read(bytes: Uint8Array, at: number): number {
    const width = this.table.widthOf(bytes[at], at + 1 < bytes.length ? bytes[at + 1] : -1);
    this.width = width || 1;
    if (width === 0) return Read.Invalid;
    return at + width > bytes.length ? Read.Cut : this.table.at(bytes, at, width);
  }
}
