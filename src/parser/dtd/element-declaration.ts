import { Char } from "../../base/char.js";
import { abridge } from "../../base/errors.js";
import type { ElementDeclaration, Particle } from "../../model/declarations.js";
import type { Input } from "../reader.js";
import type { DtdTokens } from "./tokens.js";

type ContentSpec = Pick<ElementDeclaration, "content" | "particle" | "model">;

interface OpenGroup {
  readonly children: Particle[];
  readonly input: Input;
  separator: "" | "," | "|";
}

const NO_CHILDREN: readonly Particle[] = [];

function scanOccurs({ reader }: DtdTokens): Particle["occurs"] {
  const byte = reader.peek();
  if (byte !== Char.Question && byte !== Char.Asterisk && byte !== Char.Plus) return "";
  reader.pos++;
  return String.fromCharCode(byte) as Particle["occurs"];
}

// XML 1.0 §3.2.2 [51] Mixed, after its "#PCDATA"
function scanMixed(tokens: DtdTokens, opened: Input): ContentSpec {
  const { reader } = tokens;
  const names = new Set<string>();
  for (tokens.skipGap(); reader.skip("|"); tokens.skipGap()) {
    tokens.skipGap();
    const start = reader.pos;
    const name = tokens.scanQName("the name of an element");
    if (names.has(name)) reader.invalid("duplicate-mixed-type", `Mixed content names ${abridge(name)} twice`, start);
    names.add(name);
  }
  reader.expect(")", 'or "|" in mixed content');
  tokens.checkNesting(opened, "A group");
  const repeats = reader.skip("*");
  if (!repeats && names.size > 0) reader.unexpected('"*" after mixed content that names elements');
  const children = [...names].map((name): Particle => ({ kind: "name", name, children: NO_CHILDREN, occurs: "" }));
  return {
    content: "mixed",
    particle: { kind: "choice", name: "", children, occurs: "*" },
    model: `(${["#PCDATA", ...names].join("|")})${repeats ? "*" : ""}`,
  };
}

// XML 1.0 §3.2.1 [47] children, after its first "("
function scanChildren(tokens: DtdTokens, opened: Input): ContentSpec {
  const { reader } = tokens;
  const model = ["("];
  const groups: OpenGroup[] = [{ children: [], input: opened, separator: "" }];
  for (;;) {
    for (tokens.skipGap(); reader.skip("("); tokens.skipGap()) {
      // A group takes about four times the memory of a name.
      tokens.entities.chargeToken(4);
      groups.push({ children: [], input: reader.input, separator: "" });
      model.push("(");
    }
    let particle: Particle = {
      kind: "name",
      name: tokens.scanQName('the name of an element or "("'),
      children: NO_CHILDREN,
      occurs: scanOccurs(tokens),
    };
    model.push(particle.name, particle.occurs);
    for (tokens.skipGap(); reader.skip(")"); tokens.skipGap()) {
      const { children, input, separator } = groups.pop() as OpenGroup;
      tokens.checkNesting(input, "A group");
      const kind = separator === "|" ? "choice" : "sequence";
      particle = { kind, name: "", children: children.concat(particle), occurs: scanOccurs(tokens) };
      model.push(")", particle.occurs);
      if (groups.length === 0) return { content: "children", particle, model: model.join("") };
    }
    const group = groups[groups.length - 1];
    group.children.push(particle);
    if (group.separator !== "") reader.expect(group.separator, 'or ")" in a content model');
    else if (reader.skip(",")) group.separator = ",";
    else if (reader.skip("|")) group.separator = "|";
    else reader.unexpected('",", "|" or ")" in a content model');
    model.push(group.separator);
  }
}

// XML 1.0 §3.2 [46] contentspec
function scanContentSpec(tokens: DtdTokens): ContentSpec {
  const { reader } = tokens;
  if (reader.skip("EMPTY")) return { content: "empty", particle: null, model: "EMPTY" };
  if (reader.skip("ANY")) return { content: "any", particle: null, model: "ANY" };
  if (!reader.skip("(")) reader.unexpected('EMPTY, ANY or "("');
  const opened = reader.input;
  tokens.skipGap();
  return reader.skip("#PCDATA") ? scanMixed(tokens, opened) : scanChildren(tokens, opened);
}

// XML 1.0 §3.2 [45] elementdecl, between its keyword and its ">"
export function scanElementDeclaration(tokens: DtdTokens, declaredExternally: boolean): ElementDeclaration {
  tokens.requireGap("after <!ELEMENT");
  const name = tokens.scanQName("the name of an element");
  tokens.requireGap("after the element's name");
  return { kind: "element", name, declaredExternally, ...scanContentSpec(tokens) };
}
