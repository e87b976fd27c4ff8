// A selector as a tree. Names and values are decoded.

export type Combinator = " " | ">" | "+" | "~";

/** Which siblings `:nth-child()` and its like count: all elements, those of the same type, or those that match. */
export type Counted = "all" | "same type" | SelectorList;

export interface AttributeSelector {
  readonly kind: "attribute";
  readonly name: string;
  readonly anyNamespace: boolean;
  /** "" where the attribute only has to be there. */
  readonly operator: "" | "=" | "~=" | "|=" | "^=" | "$=" | "*=";
  readonly value: string;
  readonly ignoresCase: boolean;
}

export type SimpleSelector =
  /** `name` is null for `*`. */
  | { readonly kind: "type"; readonly name: string | null; readonly anyNamespace: boolean }
  | AttributeSelector
  /** A pseudo-class without an argument that depends on the tree, such as `root`. */
  | { readonly kind: "structure"; readonly name: string }
  | {
      readonly kind: "nth";
      readonly a: number;
      readonly b: number;
      readonly fromStart: boolean;
      readonly among: Counted;
    }
  | { readonly kind: "is" | "not" | "has"; readonly list: SelectorList }
  | { readonly kind: "lang"; readonly ranges: readonly string[] }
  /** What only a browser's state or rendering could match, such as `:hover`. */
  | { readonly kind: "never" };

export interface Compound {
  /** The one before it. That of a first compound counts only in `:has()`. */
  readonly combinator: Combinator;
  readonly parts: readonly SimpleSelector[];
}

export type ComplexSelector = readonly Compound[];
export type SelectorList = readonly ComplexSelector[];

/** Whether `holds` is true for a simple selector of the list, or for one in an argument. */
export function someSimpleSelector(list: SelectorList, holds: (part: SimpleSelector) => boolean): boolean {
  const holdsWithin = (part: SimpleSelector): boolean => {
    const inner = "list" in part ? part.list : part.kind === "nth" ? part.among : "";
    return holds(part) || (typeof inner !== "string" && someSimpleSelector(inner, holds));
  };
  return list.some((selector) => selector.some(({ parts }) => parts.some(holdsWithin)));
}

export function usesScope(list: SelectorList): boolean {
  return someSimpleSelector(list, (part) => part.kind === "structure" && part.name === "scope");
}

/** Whether a match can depend on what comes after the element's start tag. */
export function looksAhead(list: SelectorList): boolean {
  return someSimpleSelector(list, (part) => {
    if (part.kind === "structure") return /^(?:empty|last|only)/.test(part.name);
    return part.kind === "has" || (part.kind === "nth" && !part.fromStart);
  });
}

/** An `id` that each match has, or else has an ancestor with. */
export interface RequiredId {
  readonly id: string;
  readonly isOwn: boolean;
}

export function requiredId(list: SelectorList): RequiredId | null {
  const compounds = list.length === 1 ? list[0] : [];
  for (let i = compounds.length - 1; i >= 0; i--) {
    const isOwn = i === compounds.length - 1;
    // Only then is the compound about an ancestor: in `#a + b c` it is not.
    if (!isOwn && !" >".includes(compounds[i + 1].combinator)) continue;
    for (const part of compounds[i].parts) {
      const isId = part.kind === "attribute" && part.name === "id" && part.operator === "=";
      if (isId && !part.anyNamespace && !part.ignoresCase && part.value !== "") return { id: part.value, isOwn };
    }
  }
  return null;
}
