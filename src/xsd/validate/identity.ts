// Part 1 §3.11.4 cvc-identity-constraint, in the one pass that validates. Paths are matched backwards from each element.
import { abridge } from "../../errors.js";
import type { ElementDeclaration, IdentityConstraint, IdentityPath, NameTest } from "../components/components.js";
import { type ExpandedName, entryOf } from "../components/names.js";
import { type KeyTable, KeyTables } from "./key-tables.js";
import type { Reporter } from "./reporter.js";

/** An element that declares a constraint. */
interface Region {
  readonly depth: number;
  readonly table: KeyTable;
  /** For a keyref, what it has to find at the end. */
  readonly references: Target[];
}

/** An element that a selector picked, and the values of its fields so far. */
interface Target {
  readonly constraint: IdentityConstraint;
  readonly depth: number;
  readonly row: number;
  readonly regions: Region[];
  /** Undefined where no node was found yet, and null for a nil one. */
  readonly keys: (string | null | undefined)[];
  readonly texts: string[];
  /** An error about it was reported, so it takes no further part. */
  isFaulty: boolean;
}

/** A field of a target that wants the current element's value, or one of its attributes. */
interface Request {
  readonly target: Target;
  readonly field: number;
  readonly depth: number;
  readonly attribute: NameTest | null;
}

/** A constraint with its open regions and targets, outermost first. */
interface Watch {
  readonly constraint: IdentityConstraint;
  readonly regions: Region[];
  readonly targets: Target[];
}

function passes(name: ExpandedName, { namespace, localName }: NameTest): boolean {
  return (
    (localName === undefined || localName === name.localName) &&
    (namespace === undefined || namespace === name.namespace)
  );
}

/** The length keeps the fields apart whatever they hold. */
function sequenceOf({ keys }: Target): string {
  return keys.length === 1 ? (keys[0] as string) : keys.map((key) => `${key?.length}:${key}`).join("");
}

function valuesOf({ texts }: Target): string {
  return texts.map((text) => `"${abridge(text)}"`).join(", ");
}

export class IdentityChecker {
  /** The constraints that have an open region, in the order that they got it. */
  private readonly active: Watch[] = [];
  private watches: Map<IdentityConstraint, Watch> | null = null;
  /** By depth: the names of the open elements, and the tables that their children have passed up. */
  private readonly names: ExpandedName[] = [];
  private readonly tablesAt: (KeyTables | undefined)[] = [];
  private attributeRequests: Request[] = [];
  private readonly elementRequests: Request[] = [];

  constructor(private readonly reporter: Reporter) {}

  enter(depth: number, row: number, name: ExpandedName, declaration: ElementDeclaration | null): void {
    if (declaration !== null && declaration.identityConstraints.length > 0) {
      for (const constraint of declaration.identityConstraints) this.openRegion(constraint, depth);
    }
    const { active } = this;
    if (this.attributeRequests.length > 0) this.attributeRequests = [];
    if (active.length === 0) return;
    this.names[depth] = name;
    for (const watch of active) {
      this.select(watch, depth, row);
      if (watch.targets.length > 0) this.requestFields(watch, depth);
    }
  }

  wantsAttribute(name: ExpandedName): boolean {
    for (const { attribute } of this.attributeRequests) if (passes(name, attribute as NameTest)) return true;
    return false;
  }

  /** `key` is null for a value that is not valid. */
  takeAttribute(name: ExpandedName, key: string | null, text: string): void {
    let served: Request[] | undefined;
    for (const request of this.attributeRequests) {
      if (!passes(name, request.attribute as NameTest)) continue;
      // Two paths of one field can lead to the same attribute.
      if (served?.some(({ target, field }) => target === request.target && field === request.field)) continue;
      served ??= [];
      served.push(request);
      if (key === null) request.target.isFaulty = true;
      this.fill(request, key, text);
    }
  }

  wantsElement(depth: number): boolean {
    const requests = this.elementRequests;
    return requests.length > 0 && requests[requests.length - 1].depth === depth;
  }

  /** `key` is null for a nil element, and undefined for one whose value is not valid. */
  takeElement(
    depth: number,
    key: string | null | undefined,
    text: string,
    isSimple: boolean,
    isNillable: boolean,
  ): void {
    while (this.wantsElement(depth)) {
      const request = this.elementRequests.pop() as Request;
      if (!isSimple)
        this.reportField(request, "3", "leads to an element without simple content; expected a simple value");
      else if (isNillable && request.target.constraint.category === "key") {
        this.reportField(request, "4.2.3", "leads to a nillable element, which a key cannot have");
      } else if (key === undefined) request.target.isFaulty = true;
      else this.fill(request, key, text);
    }
  }

  leave(depth: number): void {
    const { active } = this;
    if (active.length === 0) return;
    let endsRegion = false;
    for (const { targets, regions } of active) {
      if (targets.length > 0 && targets[targets.length - 1].depth === depth) this.closeTarget(targets.pop() as Target);
      if (regions[regions.length - 1].depth === depth) endsRegion = true;
    }
    if (endsRegion || (depth < this.tablesAt.length && this.tablesAt[depth] !== undefined)) this.closeRegions(depth);
  }

  private openRegion(constraint: IdentityConstraint, depth: number): void {
    this.watches ??= new Map();
    const watch = entryOf(this.watches, constraint, () => ({ constraint, regions: [], targets: [] }));
    if (watch.regions.length === 0) this.active.push(watch);
    // What is unique throughout an outer region is unique in this part of it.
    else if (
      constraint.category !== "keyref" &&
      !constraint.isReferenced &&
      constraint.selector.every((path) => path.atAnyDepth)
    )
      return;
    watch.regions.push({ depth, table: new Map(), references: [] });
  }

  /** The depth of the deepest element from which the path's steps lead to the current one, or -1. */
  private startOf({ steps }: IdentityPath, depth: number, outermost: number): number {
    const start = depth - steps.length;
    if (start < outermost) return -1;
    for (let i = steps.length; i > 0; i--) if (!passes(this.names[start + i], steps[i - 1])) return -1;
    return start;
  }

  private select({ constraint, regions, targets }: Watch, depth: number, row: number): void {
    let selecting: Region[] | undefined;
    for (const path of constraint.selector) {
      const start = this.startOf(path, depth, regions[0].depth);
      if (start < 0) continue;
      const found = startingAt(regions, start, path);
      if (found.length > 0) selecting = selecting === undefined ? found : [...new Set([...selecting, ...found])];
    }
    if (selecting !== undefined)
      targets.push({ constraint, depth, row, regions: selecting, keys: [], texts: [], isFaulty: false });
  }

  private requestFields({ constraint, targets }: Watch, depth: number): void {
    const { fields } = constraint;
    for (let field = 0; field < fields.length; field++) {
      const first = this.elementRequests.length;
      for (const path of fields[field].paths) {
        const start = this.startOf(path, depth, targets[0].depth);
        if (start < 0) continue;
        const { attribute } = path;
        for (const target of startingAt(targets, start, path)) {
          if (attribute !== null) this.attributeRequests.push({ target, field, depth, attribute });
          else if (!this.elementRequests.slice(first).some((request) => request.target === target)) {
            this.elementRequests.push({ target, field, depth, attribute });
          }
        }
      }
    }
  }

  private fill(request: Request, key: string | null, text: string): void {
    const { target, field } = request;
    if (target.keys[field] !== undefined)
      this.reportField(request, "3", "leads to more than one node; expected one at most");
    target.keys[field] = key;
    target.texts[field] = text;
  }

  private reportField({ target, field }: Pick<Request, "target" | "field">, clause: string, what: string): void {
    const { category, name, fields } = target.constraint;
    this.report(target, clause, `The field "${abridge(fields[field].xpath)}" of the ${category} ${name} ${what}`);
  }

  private report(target: Target, clause: string, reason: string): void {
    if (!target.isFaulty) this.reporter.fault(target.row, `cvc-identity-constraint.${clause}`, reason);
    target.isFaulty = true;
  }

  private closeTarget(target: Target): void {
    const { category, name, fields } = target.constraint;
    if (target.isFaulty) return;
    for (let field = 0; field < fields.length; field++) {
      if (typeof target.keys[field] === "string") continue;
      if (category === "key")
        this.reportField(
          { target, field },
          "4.2.1",
          `finds nothing in ${this.reporter.describe(target.row)}; expected a value`,
        );
      return;
    }
    if (category === "keyref") {
      for (const { references } of target.regions) references.push(target);
      return;
    }
    const sequence = sequenceOf(target);
    for (const { table } of target.regions) {
      const earlier = table.get(sequence);
      if (earlier === undefined) table.set(sequence, target.row);
      else {
        const where = this.reporter.place(earlier);
        this.report(
          target,
          category === "key" ? "4.2.2" : "4.1",
          `The ${category} ${name} has the value ${valuesOf(target)} already, at ${where}; expected a unique one`,
        );
      }
    }
  }

  private closeRegions(depth: number): void {
    const { active, tablesAt } = this;
    const own = tablesAt[depth] ?? new KeyTables();
    if (depth < tablesAt.length) tablesAt[depth] = undefined;
    own.dropConflicts();
    const keyrefs: [IdentityConstraint, Region][] = [];
    for (const { constraint, regions } of active) {
      if (regions[regions.length - 1].depth !== depth) continue;
      const region = regions.pop() as Region;
      if (constraint.category === "keyref") keyrefs.push([constraint, region]);
      else if (constraint.isReferenced) own.addOwn(constraint, region.table);
    }
    while (active.length > 0 && active[active.length - 1].regions.length === 0) active.pop();
    for (const [{ name, referencedKey }, { references }] of keyrefs) {
      const key = referencedKey as IdentityConstraint;
      const table = own.tables.get(key);
      for (const target of references) {
        if (table?.has(sequenceOf(target))) continue;
        this.report(
          target,
          "4.3",
          `The keyref ${name} has the value ${valuesOf(target)}; expected a value of the ${key.category} ${key.name}`,
        );
      }
    }
    for (const [key, table] of own.tables) {
      if (!active.some(({ constraint }) => constraint.referencedKey === key)) continue;
      while (tablesAt.length < depth) tablesAt.push(undefined);
      tablesAt[depth - 1] ??= new KeyTables();
      tablesAt[depth - 1]?.addFromChild(key, table);
    }
  }
}

/** Of the open regions or targets, those from which a path that matches back to depth `start` leads here. */
function startingAt<T extends { readonly depth: number }>(
  open: readonly T[],
  start: number,
  { atAnyDepth }: IdentityPath,
): T[] {
  let last = open.length - 1;
  while (open[last].depth > start) last--;
  if (atAnyDepth) return open.slice(0, last + 1);
  return open[last].depth === start ? [open[last]] : [];
}
