import { isName } from "../base/characters.js";
import { abridge } from "../base/errors.js";

/** The `match` of `records`: names as written, between slashes, with `*` for any. */
export class RecordPath {
  private readonly steps: string[];
  /** It starts at the root. Otherwise it may start anywhere. */
  private readonly isAbsolute: boolean;

  constructor(match: string) {
    const path = typeof match === "string" ? match : "";
    this.isAbsolute = path.startsWith("/") && !path.startsWith("//");
    this.steps = path.replace(/^\/\/?/, "").split("/");
    if (!this.steps.every((step) => step === "*" || isName(step))) {
      throw new TypeError(
        `The match must be a name such as "entry" or a path such as "/feed/*/entry", not "${abridge(String(match))}"`,
      );
    }
  }

  /** `names` are those of an element's ancestors, from the root, and then its own. */
  matches(names: readonly string[]): boolean {
    const { steps } = this;
    const skipped = names.length - steps.length;
    if (skipped < 0 || (skipped > 0 && this.isAbsolute)) return false;
    for (let i = steps.length - 1; i >= 0; i--) if (steps[i] !== names[skipped + i] && steps[i] !== "*") return false;
    return true;
  }
}
