import { isName } from "../base/characters.js";
import { abridge, describeValue } from "../base/errors.js";
import type { Name } from "../deferred/names.js";

const ANY = "*";

interface Step {
  /** What stood in braces: a URI, `ANY`, or "" for no namespace. Undefined where the name counts as written. */
  readonly namespace: string | undefined;
  readonly name: string;
}

/** Without `namespaceAware`, a `Name` is not split at its colon. */
export function localPart({ localName, namespaceAware }: Name): string {
  return namespaceAware ? localName : localName.slice(localName.indexOf(":") + 1);
}

function accepts({ namespace, name }: Step, element: Name): boolean {
  if (namespace === undefined) return name === element.qName || name === ANY;
  return (
    (name === localPart(element) || name === ANY) && (namespace === ANY || namespace === (element.namespaceURI ?? ""))
  );
}

function refuse(match: unknown): never {
  const given = Array.isArray(match) && match.length === 0 ? "an empty list" : describeValue(match);
  throw new TypeError(
    `The match must be a name such as "entry" or "{uri}entry", a path such as "/feed/*/entry", or a list of those, not ${given}`,
  );
}

function readSteps(match: string): Step[] {
  const steps: Step[] = [];
  // A URI holds slashes, so the path cannot simply be split.
  const pattern = /(?:\{([^{}]*)\})?([^/]*)(\/?)/y;
  pattern.lastIndex = match.startsWith("//") ? 2 : match.startsWith("/") ? 1 : 0;
  for (;;) {
    const [, namespace, name, slash] = pattern.exec(match) as RegExpExecArray;
    if (name !== ANY && (!isName(name) || (namespace !== undefined && name.includes(":")))) refuse(match);
    steps.push({ namespace, name });
    if (slash === "") return steps;
  }
}

/** One pattern of the `match` of `records`: steps between slashes. */
class RecordPath {
  private readonly steps: Step[];
  /** It starts at the root. Otherwise it may start anywhere. */
  private readonly isAbsolute: boolean;
  /** The name in the last step, without a prefix. */
  readonly localName: string;

  constructor(
    readonly text: string,
    namespaceAware: boolean,
  ) {
    this.isAbsolute = text.startsWith("/") && !text.startsWith("//");
    this.steps = readSteps(text);
    const { name } = this.steps.at(-1) as Step;
    this.localName = name.slice(name.indexOf(":") + 1);
    if (!namespaceAware && this.steps.some(({ namespace }) => namespace && namespace !== ANY))
      throw new TypeError(`The match "${abridge(text)}" names a namespace, so namespaceAware cannot be false`);
  }

  acceptsName(element: Name): boolean {
    return accepts(this.steps[this.steps.length - 1], element);
  }

  /** Whether all steps but the last fit. `ancestors` start at the root. */
  acceptsPlace(ancestors: readonly Name[]): boolean {
    const { steps } = this;
    const last = steps.length - 1;
    const skipped = ancestors.length - last;
    if (skipped < 0 || (skipped > 0 && this.isAbsolute)) return false;
    for (let i = last - 1; i >= 0; i--) if (!accepts(steps[i], ancestors[skipped + i])) return false;
    return true;
  }
}

export const enum Fit {
  None,
  /** No match, though a pattern asks for this local name. */
  Near,
  Match,
}

/** What the patterns say to a name, wherever it stands. */
interface Verdict {
  readonly name: Name;
  readonly paths: readonly RecordPath[];
  readonly otherwise: Fit;
}

const RECENT_NAMES = 256;

/** The `match` of `records`. */
export class RecordMatch {
  readonly paths: readonly RecordPath[];
  /** Comparing names as text would be a sixth of the work on elements that are passed over. */
  private readonly recent = new Array<Verdict | null>(RECENT_NAMES).fill(null);

  constructor(match: string | readonly string[], namespaceAware: boolean) {
    const patterns: readonly unknown[] = Array.isArray(match) ? match : [match];
    if (patterns.length === 0) refuse(match);
    this.paths = patterns.map((text) =>
      typeof text === "string" ? new RecordPath(text, namespaceAware) : refuse(text),
    );
  }

  fit(name: Name, ancestors: readonly Name[]): Fit {
    const known = this.recent[name.hash & (RECENT_NAMES - 1)];
    const { paths, otherwise } = known !== null && known.name === name ? known : this.judge(name);
    for (let i = 0; i < paths.length; i++) if (paths[i].acceptsPlace(ancestors)) return Fit.Match;
    return otherwise;
  }

  private judge(name: Name): Verdict {
    const localName = localPart(name);
    const paths: RecordPath[] = [];
    let otherwise = Fit.None;
    for (const path of this.paths) {
      if (path.acceptsName(name)) paths.push(path);
      if (path.localName === localName) otherwise = Fit.Near;
    }
    const verdict = { name, paths, otherwise };
    this.recent[name.hash & (RECENT_NAMES - 1)] = verdict;
    return verdict;
  }
}
