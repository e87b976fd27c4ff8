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
export class RecordPath {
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

  /** `ancestors` start at the root. */
  matches(element: Name, ancestors: readonly Name[]): boolean {
    const { steps } = this;
    const last = steps.length - 1;
    const skipped = ancestors.length - last;
    if (skipped < 0 || (skipped > 0 && this.isAbsolute) || !accepts(steps[last], element)) return false;
    for (let i = last - 1; i >= 0; i--) if (!accepts(steps[i], ancestors[skipped + i])) return false;
    return true;
  }
}

export function recordPaths(match: string | readonly string[], namespaceAware: boolean): RecordPath[] {
  const patterns: readonly unknown[] = Array.isArray(match) ? match : [match];
  if (patterns.length === 0) refuse(match);
  return patterns.map((text) => (typeof text === "string" ? new RecordPath(text, namespaceAware) : refuse(text)));
}
