// Part 1 §3.11.4 cvc-identity-constraint, in the one pass that validates.

import { abridge } from "../../base/errors.js";
import { TextKeys } from "../../deferred/text-keys.js";
import type { IdentityConstraint, NameTest } from "../components/components.js";
import type { ExpandedName } from "../components/names.js";
import { spend } from "../work.js";
import { innermostStart, passes, usesOf } from "./identity-paths.js";
import { type KeyTable, KeyTables } from "./key-tables.js";
import type { ErrorSite, Reporter } from "./reporter.js";

/** One node can concern any number of constraints, and of regions and targets around it. */
const enum Steps {
  /** Mostly for the memory that a region, a target, a request or a key takes. */
  PerEntry = 30,
  PerError = 200,
}

/** Looking at this many constraints is not worth counting. */
const FEW = 16;

/** A constraint with its open regions and targets, outermost first. */
interface Watch {
  readonly constraint: IdentityConstraint;
  readonly regions: Region[];
  readonly targets: Target[];
  /** How many open regions belong to keyrefs that refer to it. */
  referrers: number;
}

/** An element that declares a constraint. */
interface Region {
  readonly watch: Watch;
  readonly depth: number;
  table: KeyTable | null;
  /** For a keyref, what it has to find at the end. */
  references: Target[] | null;
}

/** The value of an attribute or an element. */
export interface FieldValue {
  /** Equal for equal values. Null for a nil element. */
  readonly key: string | null;
  readonly text: string;
}

/** An element that a selector picked, and the values of its fields so far. */
interface Target {
  readonly watch: Watch;
  readonly depth: number;
  site: ErrorSite;
  readonly regions: readonly Region[];
  readonly values: (FieldValue | undefined)[];
  /** An error about it was reported, so it takes no further part. */
  isFaulty: boolean;
}

/** A field of a target that waits for the value of an open element. */
interface Request {
  readonly target: Target;
  readonly field: number;
  readonly depth: number;
}

/** The key-sequence as one string. Lengths are put in, so that the values cannot be confused whatever they hold. */
function sequenceOf({ values }: Target): string {
  return values.length === 1
    ? (values[0]?.key as string)
    : values.map((value) => `${value?.key?.length}:${value?.key}`).join("");
}

function quoteValues({ values }: Target): string {
  return values.map((value) => `"${abridge(value?.text ?? "")}"`).join(", ");
}

function isAt(stack: readonly { readonly depth: number }[], depth: number): boolean {
  return stack.length > 0 && stack[stack.length - 1].depth === depth;
}

/**
 * The regions in which to record a target that all regions up to `innermost` select. With `regionsNest`, two are
 * enough: what is unique in the outermost is unique in all, and the innermost passes its table up to the others when it
 * ends. So deep documents stay linear.
 */
function regionsUpTo({ constraint, regions }: Watch, innermost: number): Region[] {
  if (!constraint.regionsNest) {
    spend(Steps.PerEntry * innermost);
    return regions.slice(0, innermost + 1);
  }
  return constraint.category === "keyref" ? [regions[innermost]] : [regions[0], regions[innermost]];
}

export class IdentityChecker {
  /** By the constraint's index. */
  private readonly watches: (Watch | undefined)[] = [];
  private readonly regions: Region[] = [];
  /** The targets whose fields lie below them, and the constraints that have one. */
  private readonly targets: Target[] = [];
  private readonly searching: Watch[] = [];
  private readonly requests: Request[] = [];
  /** By depth: the names of the open elements, and the tables that their children have passed up. */
  private readonly names: ExpandedName[] = [];
  private readonly tablesAt: (KeyTables | null)[] = [];
  /** The attributes of the current element that a field may want. A value that is not valid is null. */
  private readonly attributeNames: ExpandedName[] = [];
  private readonly attributeValues: (FieldValue | null)[] = [];
  private attributeCount = 0;
  private readonly keys = new TextKeys();

  constructor(
    private readonly constraints: readonly IdentityConstraint[],
    private readonly reporter: Reporter,
  ) {}

  /** Call for each constraint that an element declares, before its attributes. */
  openRegion(constraint: IdentityConstraint, depth: number): void {
    spend(Steps.PerEntry);
    const watch = this.watchOf(constraint);
    const { referencedKey } = constraint;
    if (referencedKey !== null) this.watchOf(referencedKey).referrers++;

    const region: Region = { watch, depth, table: null, references: null };
    watch.regions.push(region);
    this.regions.push(region);
  }

  wantsAttribute(name: ExpandedName): boolean {
    if (this.regions.length === 0) return false;
    const { fields } = usesOf(name, this.constraints);
    if (fields.length > FEW) spend(fields.length >> 2);
    for (const constraint of fields) if (this.openWatchOf(constraint) !== undefined) return true;
    return false;
  }

  takeAttribute(name: ExpandedName, value: FieldValue | null): void {
    this.attributeNames[this.attributeCount] = name;
    this.attributeValues[this.attributeCount++] = value;
  }

  /** Call after the element's attributes. */
  enter(depth: number, site: ErrorSite, name: ExpandedName): void {
    if (this.regions.length === 0) return;
    while (this.tablesAt.length <= depth) {
      this.tablesAt.push(null);
      this.names.push(name);
    }
    this.names[depth] = name;
    const { selectors } = usesOf(name, this.constraints);
    if (selectors.length > FEW) spend(selectors.length >> 2);
    for (const constraint of selectors) {
      const watch = this.openWatchOf(constraint);
      if (watch !== undefined && this.mayQualify(constraint)) this.select(watch, depth, site);
    }
    for (const watch of this.searching) this.findFields(watch, depth);
    this.attributeCount = 0;
  }

  wantsElement(depth: number): boolean {
    return isAt(this.requests, depth);
  }

  /** `value` is null if it is not valid. */
  takeElement(depth: number, value: FieldValue | null, isSimple: boolean, isNillable: boolean): void {
    while (this.wantsElement(depth)) {
      const { target, field } = this.requests.pop() as Request;
      if (!isSimple)
        this.reportField(target, field, "3", "leads to an element without simple content; expected a simple value");
      else if (isNillable && target.watch.constraint.category === "key") {
        this.reportField(target, field, "4.2.3", "leads to a nillable element, which a key cannot have");
      } else this.fill(target, field, value);
    }
  }

  leave(depth: number): void {
    const { targets, searching, regions } = this;
    if (regions.length === 0) return;
    while (isAt(targets, depth)) {
      const target = targets.pop() as Target;
      if (target.watch.targets.length === 1) searching.pop();
      target.watch.targets.pop();
      this.closeTarget(target);
    }
    if (isAt(regions, depth) || this.tablesAt[depth] !== null) this.closeRegions(depth);
  }

  private watchOf(constraint: IdentityConstraint): Watch {
    const { watches } = this;
    while (watches.length <= constraint.index) watches.push(undefined);
    watches[constraint.index] ??= { constraint, regions: [], targets: [], referrers: 0 };
    return watches[constraint.index] as Watch;
  }

  private openWatchOf({ index }: IdentityConstraint): Watch | undefined {
    const watch = index < this.watches.length ? this.watches[index] : undefined;
    return watch !== undefined && watch.regions.length > 0 ? watch : undefined;
  }

  /**
   * A selector such as `.//*` picks mostly elements that lack the field. That is an error only for a key, so other
   * constraints can pass them over.
   */
  private mayQualify({ category, hasOnlyOwnAttributes, fields }: IdentityConstraint): boolean {
    if (category === "key" || !hasOnlyOwnAttributes) return true;
    for (let i = 0; i < this.attributeCount; i++) {
      for (const { attribute } of fields[0].paths)
        if (passes(this.attributeNames[i], attribute as NameTest)) return true;
    }
    return false;
  }

  private select(watch: Watch, depth: number, site: ErrorSite): void {
    const { constraint, regions, targets } = watch;
    let selecting: Region[] | undefined;
    spend(constraint.size);
    for (const path of constraint.selector) {
      const index = innermostStart(regions, path, this.names, depth);
      if (index < 0) continue;
      const found = path.atAnyDepth && index > 0 ? regionsUpTo(watch, index) : [regions[index]];
      spend(Steps.PerEntry);
      selecting = selecting === undefined ? found : [...new Set([...selecting, ...found])];
    }
    if (selecting === undefined) return;
    const target: Target = {
      watch,
      depth,
      site,
      regions: selecting,
      values: new Array(constraint.fields.length),
      isFaulty: false,
    };
    targets.push(target);
    if (constraint.hasOnlyOwnAttributes) {
      this.findFields(watch, depth);
      this.closeTarget(targets.pop() as Target);
      return;
    }
    this.targets.push(target);
    if (targets.length === 1) this.searching.push(watch);
  }

  private findFields({ constraint, targets }: Watch, depth: number): void {
    const { fields } = constraint;
    spend(constraint.size);
    for (let field = 0; field < fields.length; field++) {
      const firstRequest = this.requests.length;
      for (const path of fields[field].paths) {
        const last = innermostStart(targets, path, this.names, depth);
        if (last < 0) continue;
        if (path.atAnyDepth) spend(Steps.PerEntry * last * (1 + ((this.requests.length - firstRequest) >> 6)));
        for (let index = path.atAnyDepth ? 0 : last; index <= last; index++) {
          const target = targets[index];
          if (target.isFaulty) continue;
          if (path.attribute !== null) this.fillFromAttributes(target, field, path.attribute);
          else if (
            path === fields[field].paths[0] ||
            !this.requests.slice(firstRequest).some((request) => request.target === target)
          ) {
            this.requests.push({ target, field, depth });
          }
        }
      }
    }
  }

  private fillFromAttributes(target: Target, field: number, test: NameTest): void {
    for (let i = 0; i < this.attributeCount; i++)
      if (passes(this.attributeNames[i], test)) this.fill(target, field, this.attributeValues[i]);
  }

  private fill(target: Target, field: number, value: FieldValue | null): void {
    const earlier = target.values[field];
    if (value === null) target.isFaulty = true;
    else if (earlier === undefined) target.values[field] = value;
    // Two paths of one field can lead to the same attribute.
    else if (earlier !== value)
      this.reportField(target, field, "3", "leads to more than one node; expected one at most");
  }

  private reportField(target: Target, field: number, clause: string, what: string): void {
    const { category, name, fields } = target.watch.constraint;
    this.report(target, clause, `The field "${abridge(fields[field].xpath)}" of the ${category} ${name} ${what}`);
  }

  private report(target: Target, clause: string, reason: string): void {
    if (target.isFaulty) return;
    spend(Steps.PerError);
    this.reporter.fault(target.site, `cvc-identity-constraint.${clause}`, reason);
    target.isFaulty = true;
  }

  private closeTarget(target: Target): void {
    const { category, name, fields } = target.watch.constraint;
    if (target.isFaulty) return;
    for (let field = 0; field < fields.length; field++) {
      if (typeof target.values[field]?.key === "string") continue;
      if (category === "key")
        this.reportField(
          target,
          field,
          "4.2.1",
          `finds nothing in ${this.reporter.describe(target.site)}; expected a value`,
        );
      return;
    }
    const sequence = this.keys.keyOf(sequenceOf(target));
    for (const region of target.regions) {
      if (category === "keyref") {
        if (this.isSettled(region, sequence)) continue;
        target.site = this.reporter.keep(target.site);
        region.references ??= [];
        region.references.push(target);
        continue;
      }
      region.table ??= new Map();
      const earlier = region.table.get(sequence);
      if (earlier === undefined) region.table.set(sequence, this.reporter.mark(target.site));
      else {
        const where = this.reporter.place(earlier);
        this.report(
          target,
          category === "key" ? "4.2.2" : "4.1",
          `The ${category} ${name} has the value ${quoteValues(target)} already, at ${where}; expected a unique one`,
        );
      }
    }
  }

  /** A reference to a key that the same element declares, and has met already, need not be kept to the end. */
  private isSettled({ watch, depth }: Region, sequence: string): boolean {
    const { regions } = this.watchOf(watch.constraint.referencedKey as IdentityConstraint);
    return isAt(regions, depth) && regions[regions.length - 1].table?.has(sequence) === true;
  }

  private closeRegions(depth: number): void {
    const { regions, tablesAt } = this;
    let own = tablesAt[depth];
    tablesAt[depth] = null;
    own?.dropConflicts();
    let first = regions.length;
    for (; first > 0 && regions[first - 1].depth === depth; first--) {
      const { watch, table } = regions[first - 1];
      if (table === null || watch.referrers === 0) continue;
      own ??= new KeyTables();
      own.addOwn(watch.constraint, table);
    }
    for (let i = first; i < regions.length; i++) this.closeRegion(regions[i], own);
    while (regions.length > first) regions.pop();
    if (own === null) return;
    for (const [key, table] of own.tables) {
      if (this.watchOf(key).referrers === 0) continue;
      tablesAt[depth - 1] ??= new KeyTables();
      tablesAt[depth - 1]?.addFromChild(key, table);
    }
  }

  private closeRegion({ watch, references }: Region, own: KeyTables | null): void {
    watch.regions.pop();
    const { name, referencedKey: key } = watch.constraint;
    if (key === null) return;
    this.watchOf(key).referrers--;
    const table = own?.tables.get(key);
    for (const target of references ?? []) {
      if (table?.has(this.keys.keyOf(sequenceOf(target)))) continue;
      this.report(
        target,
        "4.3",
        `The keyref ${name} has the value ${quoteValues(target)}; expected a value of the ${key.category} ${key.name}`,
      );
    }
  }
}
