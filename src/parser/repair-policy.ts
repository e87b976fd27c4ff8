// Which faults are repaired, into what, and who hears of it. `repairer.ts` carries that out.
import { describeValue, listChoices, XmlError } from "../base/errors.js";

/** What each repair does, as messages say it. */
const EFFECTS = {
  "leading-space": "passes over it",
  ampersands: "reads it as text",
  "surrogate-references": "reads the pair as one character",
  "control-characters": "replaces it with U+FFFD",
  attributes: "accepts it as HTML does",
  "unbound-prefixes": "gives the name no namespace",
} satisfies Record<Repair, string>;

/**
 * A kind of damage that the `repair` option mends.
 *
 * - `"leading-space"`: white space before the XML declaration is passed over.
 * - `"ampersands"`: an `&` that starts no reference, or a reference to no known entity, is text.
 * - `"surrogate-references"`: `&#55357;&#56832;` is the one character that the pair stands for.
 * - `"control-characters"`: a character that XML forbids becomes U+FFFD, and NULs after the root are passed over.
 * - `"attributes"`: a value needs no quotes, and an attribute without a value has its name as one.
 * - `"unbound-prefixes"`: the name keeps its prefix, and has no namespace.
 */
export type Repair =
  "leading-space" | "ampersands" | "surrogate-references" | "control-characters" | "attributes" | "unbound-prefixes";

export const REPAIRS = /* @__PURE__ */ Object.keys(EFFECTS) as readonly Repair[];

/** Departures from what `repair` does, for a face that has to behave as another parser does. */
export interface RepairSwitches {
  /** A forbidden character stays in the value, and in what `preserve` writes. */
  keepsControlCharacters?: boolean;
  /** The repairs that `onError` does not hear of. */
  silent?: readonly Repair[];
  /** The internal subset is kept as text, and declares nothing. */
  skipsInternalSubset?: boolean;
  /** The XML declaration becomes an instruction, and white space before markup outside the root becomes text. */
  keepsPrologNodes?: boolean;
}

/** The warning that tells of a repair. */
export class RepairWarning extends XmlError {}

export function isRepair(error: XmlError): boolean {
  return error instanceof RepairWarning;
}

/** Ends the message of a fatal error that a repair would mend. */
export function repairAdvice(repair: Repair, effect: string = EFFECTS[repair]): string {
  return `; repair: ["${repair}"] ${effect}`;
}

export class RepairPolicy {
  private constructor(
    private readonly repairs: readonly Repair[],
    private readonly switches: RepairSwitches,
  ) {}

  /** Checks the `repair` option. */
  static of(option: unknown, switches: RepairSwitches = {}): RepairPolicy {
    const repairs = option === true ? REPAIRS : option;
    const wrong = Array.isArray(repairs) ? repairs.filter((name) => !REPAIRS.includes(name)) : [option];
    if (wrong.length === 0) return new RepairPolicy([...(repairs as Repair[])], switches);
    const names = listChoices(REPAIRS.map((name) => `"${name}"`));
    throw new TypeError(`The repair option takes true, or an array of ${names}, not ${describeValue(wrong[0])}`);
  }

  allows(repair: Repair): boolean {
    return this.repairs.includes(repair);
  }

  reports(repair: Repair): boolean {
    return !this.switches.silent?.includes(repair);
  }

  /** What a character becomes that XML forbids. Numbers that are no character at all are never kept. */
  substituteFor(code: number): number {
    const isCharacter = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return this.switches.keepsControlCharacters && isCharacter ? code : 0xfffd;
  }
}
