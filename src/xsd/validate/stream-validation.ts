import type { XmlError } from "../../base/errors.js";
import { hasBlankValue } from "../../deferred/reading.js";
import { isTextual, NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { infoOf } from "../../model/document-info.js";
import type { Settings } from "../../parser/options.js";
import type { SchemaListener } from "../../parser/schema-listener.js";
import type { Components } from "../components/components.js";
import { switchMeter } from "../work.js";
import { Allowance, LimitReached } from "./allowance.js";
import type { Default, DefaultSink } from "./contributions.js";
import type { Reporter } from "./reporter.js";
import { StreamReporter } from "./stream-reporter.js";
import { SchemaValidator } from "./validator.js";

/** The schema of a stream, which its location hints can add to. */
export interface StreamSchema {
  readonly components: Components;
  /** Is shown each element before it is validated. Returns whether the components have grown. */
  follow?(element: number): boolean;
}

/** Is asked at the root. Undefined if the document is not to be validated. */
export type SchemaChoice = (root: number, reporter: Reporter) => StreamSchema | undefined;

/** Half of the longest string that V8 can make. */
const LONGEST_VALUE = 2 ** 28;

const NO_DEFAULTS: Default[] = [];

/** Tells the validator of a scanner's rows. */
export class StreamValidation implements SchemaListener, DefaultSink {
  supplied = NO_DEFAULTS;
  private readonly reporter: StreamReporter;
  private readonly allowance: Allowance;
  private schema: StreamSchema | undefined = undefined;
  /** Null before the root, and once there is nothing more to validate. */
  private validator: SchemaValidator | null = null;
  private hasRoot = false;
  /** For each open container that is not skipped, whether it is an element. */
  private readonly openIsElement: boolean[] = [];
  /** How many open containers are, or lie in, an element that a wildcard skips. */
  private skipped = 0;

  constructor(
    private readonly store: Store,
    private readonly settings: Settings,
    report: (error: XmlError) => void,
    private readonly choose: SchemaChoice,
  ) {
    this.reporter = new StreamReporter(store, report);
    const start = infoOf(store).base.offset;
    this.allowance = new Allowance(() => infoOf(store).base.offset - start + store.source.length);
  }

  open(row: number): void {
    this.supplied = NO_DEFAULTS;
    if (this.validator === null && this.hasRoot) return;
    const outerMeter = switchMeter(this.allowance);
    try {
      if (this.store.type(row) === NodeType.Element) this.openElement(row);
      else if (this.skipped > 0) this.skipped++;
      else {
        this.openIsElement.push(false);
        if (this.store.isUnread(row)) this.validator?.unread(row);
      }
    } catch (thrown) {
      this.giveUp(thrown);
    } finally {
      switchMeter(outerMeter);
    }
  }

  leaf(row: number): void {
    const { store, validator } = this;
    if (validator === null || this.skipped > 0 || !isTextual(store.type(row))) return;
    if (this.settings.options.ignoreElementContentWhitespace && this.isIgnorable(row)) return;
    validator.text(row);
  }

  close(): void {
    const { validator, openIsElement } = this;
    this.supplied = NO_DEFAULTS;
    if (validator === null) return;
    if (this.skipped > 0) this.skipped--;
    else if (openIsElement.pop()) {
      const outerMeter = switchMeter(this.allowance);
      try {
        validator.leave();
        this.reporter.leave();
      } catch (thrown) {
        this.giveUp(thrown);
      } finally {
        switchMeter(outerMeter);
      }
    }
  }

  hold(): void {
    if (this.validator === null) return;
    this.reporter.hold();
    const longest = Math.min(this.settings.limits.maxBytes, LONGEST_VALUE);
    if (this.validator.holdText() <= longest) return;
    const remedy = longest < LONGEST_VALUE ? " (limits.maxBytes)" : "";
    this.giveUp(new LimitReached("limit-bytes", `A value to be checked has more than ${longest} characters${remedy}`));
  }

  addDefault(_element: unknown, supplied: Default): void {
    if (this.supplied === NO_DEFAULTS) this.supplied = [supplied];
    else this.supplied.push(supplied);
  }

  private openElement(row: number): void {
    const { reporter } = this;
    if (this.skipped > 0) {
      this.skipped++;
      if (this.schema?.follow?.(row)) this.validator?.forgetNames();
      return;
    }
    const site = reporter.enter(row);
    if (!this.hasRoot) this.start(row);
    else if (this.schema?.follow?.(row)) this.validator?.forgetNames();
    if (this.validator?.enter(row, site)) this.openIsElement.push(true);
    else {
      reporter.leave();
      this.skipped = 1;
    }
  }

  private start(root: number): void {
    const { store, reporter, allowance } = this;
    this.hasRoot = true;
    this.schema = this.choose(root, reporter);
    if (this.schema !== undefined)
      this.validator = new SchemaValidator(store, this.schema.components, reporter, allowance, { defaults: this });
  }

  private isIgnorable(row: number): boolean {
    const { store } = this;
    const declared = infoOf(store).dtd?.elements.get(this.reporter.innermostName);
    return declared?.content === "children" && store.type(row) === NodeType.Text && hasBlankValue(store, row);
  }

  private giveUp(thrown: unknown): void {
    const { validator } = this;
    if (validator === null) throw thrown;
    this.validator = null;
    validator.giveUp(thrown);
  }
}
