// Identity-constraint definitions, and their subset of XPath: Part 1 §3.11.
import { isNCName } from "../../base/characters.js";
import { abridge } from "../../base/errors.js";
import type { IdentityConstraint, IdentityPath, NameTest } from "../components/components.js";
import type { SchemaNode } from "../documents/schema-node.js";
import { CompilePhase, type Compiler } from "./compiler.js";

// §3.11.6 c-selector-xpath, c-fields-xpaths
function parsePaths(compiler: Compiler, node: SchemaNode): IdentityPath[] {
  const xpath = node.token("xpath") as string;
  const isField = node.kind === "field";
  const fail = (why: string): never =>
    node.fail(
      isField ? "c-fields-xpaths" : "c-selector-xpath",
      `"${abridge(xpath)}" is not a ${node.kind} path: ${why}`,
    );

  const nameTest = (test: string): NameTest => {
    if (test === "*") return { name: null, namespace: undefined };
    const colon = test.indexOf(":");
    const localName = test.slice(colon + 1);
    if (localName !== "*" && !isNCName(localName))
      fail(`found "${abridge(test)}"; expected a name, "prefix:*", "*" or "."`);
    const prefix = test.slice(0, colon);
    const namespace =
      colon < 0
        ? null
        : (prefix && node.namespaceOf(prefix)) || fail(`the prefix "${abridge(prefix)}" is not bound to a namespace`);
    return { name: localName === "*" ? null : compiler.names.intern(namespace, localName), namespace };
  };

  return xpath.split("|").map((alternative) => {
    const start = /^ ?\. ?\/\//.exec(alternative);
    const steps: NameTest[] = [];
    let attribute: NameTest | null = null;
    for (const written of alternative.slice(start?.[0].length).split("/")) {
      const step = written.replace(/^ | $/g, "");
      const axis = /^(?:(@|attribute ?::)|child ?::) ?/.exec(step);
      if (attribute !== null) fail("nothing can follow an attribute");
      if (step === ".") continue;
      const test = nameTest(step.slice(axis?.[0].length));
      if (axis?.[1] === undefined) steps.push(test);
      else attribute = isField ? test : fail("a selector selects elements, not attributes");
    }
    return { atAnyDepth: start !== null, steps, attribute };
  });
}

export function identityConstraintFrom(compiler: Compiler, node: SchemaNode): IdentityConstraint {
  return compiler.component(node, () => {
    compiler.definitions.define("identity constraint", node);
    const [selector, ...fieldNodes] = node.children;
    const paths = parsePaths(compiler, selector);
    const fields = fieldNodes.map((field) => ({
      xpath: field.token("xpath") as string,
      paths: parsePaths(compiler, field),
    }));
    const constraint: IdentityConstraint = {
      category: node.kind as IdentityConstraint["category"],
      name: compiler.definitions.nameOf(node),
      selector: paths,
      fields,
      index: compiler.identityConstraints.length,
      size: [...paths, ...fields.flatMap((field) => field.paths)].reduce(
        (size, { steps }) => size + 1 + steps.length,
        0,
      ),
      hasOnlyOwnAttributes: fields.every(({ paths }) =>
        paths.every((path) => path.attribute !== null && path.steps.length === 0 && !path.atAnyDepth),
      ),
      referencedKey: null,
      regionsNest: paths.every((path) => path.atAnyDepth),
    };
    compiler.identityConstraints.push(constraint);
    if (node.kind === "keyref") compiler.later(CompilePhase.Checks, () => linkToKey(compiler, constraint, node));
    return constraint;
  });
}

// §3.11.6 c-props-correct
function linkToKey(compiler: Compiler, keyref: IdentityConstraint, node: SchemaNode): void {
  const keyNode = compiler.follow("identity constraint", node, "refer");
  const key = identityConstraintFrom(compiler, keyNode);
  if (key.category === "keyref")
    node.fail("c-props-correct.1", `${key.name} is a keyref; expected a key or a unique constraint`);
  if (key.fields.length !== keyref.fields.length) {
    node.fail(
      "c-props-correct.2",
      `The keyref has ${keyref.fields.length} fields; expected ${key.fields.length}, as ${key.name} has`,
    );
  }
  keyref.referencedKey = key;
  keyref.regionsNest &&= key.regionsNest && keyNode.parent === node.parent;
}
