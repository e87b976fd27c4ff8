// Model groups, particles and wildcards: Part 1 §3.7 to §3.10.
import { type ModelGroup, modelGroup, type Particle, type Term } from "../components/components.js";
import { Process, Wildcard } from "../components/wildcard.js";
import type { SchemaNode } from "../documents/schema-node.js";

import { CompileLimit, type Compiler } from "./compiler.js";
import { localElementFrom } from "./elements.js";

export function wildcardFrom(node: SchemaNode): Wildcard {
  const { targetNamespace } = node.document;
  const contents = node.token("processContents");
  const process = contents === "skip" ? Process.Skip : contents === "lax" ? Process.Lax : Process.Strict;
  const namespace = node.token("namespace") ?? "##any";
  if (namespace === "##any") return new Wildcard(true, new Set(), process);
  if (namespace === "##other") return new Wildcard(true, new Set([targetNamespace, null]), process);
  const listed = node
    .tokens("namespace")
    .map((token) => (token === "##local" ? null : token === "##targetNamespace" ? targetNamespace : token));
  return new Wildcard(false, new Set(listed), process);
}

/** Counts beyond 2^53 are rounded, which no document can notice. */
function boundOf(node: SchemaNode, attribute: "minOccurs" | "maxOccurs"): number {
  const text = node.token(attribute) ?? "1";
  return text === "unbounded" ? Infinity : Math.min(Math.abs(Number(text)), Number.MAX_VALUE);
}

export function checkedGroup(
  compiler: Compiler,
  node: SchemaNode,
  kind: ModelGroup["kind"],
  particles: Particle[],
): ModelGroup {
  const group = modelGroup(kind, particles);
  compiler.checkDepth(node, group.depth);
  if (group.size > CompileLimit.Size)
    node.fail(
      "limit-schema",
      `A content model can have at most ${CompileLimit.Size} particles, with its groups written out`,
    );
  return group;
}

/** The group that a `<sequence>`, `<choice>` or `<all>` makes, or that a top-level `<group>` names. */
export function modelGroupFrom(compiler: Compiler, node: SchemaNode): ModelGroup {
  return compiler.component(node, () => {
    if (node.kind === "group") return modelGroupFrom(compiler, node.children[0]);
    const particles = node.children.flatMap((child) => particleFrom(compiler, child) ?? []);
    return checkedGroup(compiler, node, node.kind as ModelGroup["kind"], particles);
  });
}

function termFrom(compiler: Compiler, node: SchemaNode): Term {
  if (node.kind === "element") return localElementFrom(compiler, node);
  if (node.kind === "any") return wildcardFrom(node);
  return modelGroupFrom(compiler, node.kind === "group" ? compiler.follow("group", node, "ref") : node);
}

/** Null for one that cannot occur. */
export function particleFrom(compiler: Compiler, node: SchemaNode): Particle | null {
  const min = boundOf(node, "minOccurs");
  const max = boundOf(node, "maxOccurs");
  if (min > max) node.fail("p-props-correct.2.1", `minOccurs is ${min}, which is more than maxOccurs, ${max}`);
  const term = termFrom(compiler, node);
  const within = node.parent?.kind;
  // §3.8.6 cos-all-limited
  if (within === "all" && max > 1)
    node.fail("cos-all-limited.2", "An element in <all> can occur once at most; only XSD 1.1 lets it repeat");
  if (term.kind === "all" && (max !== 1 || within === "sequence" || within === "choice")) {
    node.fail("cos-all-limited.1.2", "An <all> group must be the whole of a type's content, with a maxOccurs of 1");
  }
  return max === 0 ? null : { min, max, term };
}
