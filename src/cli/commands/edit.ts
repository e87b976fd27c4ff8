import { XPathNamespace } from "../../api/query.js";
import { isTextual, NodeType } from "../../deferred/row.js";
import type { Attr, Document, Element, Node } from "../../dom/index.js";
import { DOMException } from "../../dom/support.js";
import { type Expression, Expressions, type XPathFlags } from "../expressions.js";
import { defaultNamespaceHint } from "../namespace-hint.js";
import { withoutRepairAdvice } from "../rewording.js";
import { preservedBytes, type RewriteFlags, readWithBytes, rewriteEach } from "../rewriting.js";
import { Failure, Status } from "../status.js";

/** One of the flags that say what to do, as it stood on the command line. */
export type EditArgument = readonly [flag: string, value: string];

interface EditFlags extends RewriteFlags, XPathFlags {}

/** The DOM nodes that make up one node of XPath. Only text can have more than one. */
type Target = readonly Node[];

interface Action {
  /** The flag that has to come next. */
  readonly partner?: string;
  /** Why it cannot be done to the node, if it cannot. */
  obstacle(node: Node): string | undefined;
  apply(target: Target, text: string): void;
}

interface Operation {
  readonly flag: string;
  readonly xpath: string;
  readonly find: Expression;
  /** The value of the partner. */
  readonly text: string;
}

function removeAll(nodes: readonly Node[]): void {
  for (const node of nodes) {
    if (node.nodeType === NodeType.Attribute) (node as Attr).ownerElement?.removeAttributeNode(node as Attr);
    else node.parentNode?.removeChild(node);
  }
}

function setValue(target: Target, text: string): void {
  const node = target.find(({ nodeType }) => nodeType !== NodeType.EntityReference) as Node;
  // A lone text is changed and not replaced, so that a CDATA section stays one.
  const child = node.nodeType === NodeType.Element && node.firstChild === node.lastChild ? node.firstChild : null;
  const holder = child !== null && isTextual(child.nodeType) ? child : node;
  // A value that is right already keeps its spelling.
  if (holder.nodeValue !== text) holder.textContent = text;
  removeAll(target.filter((other) => other !== node));
}

const ACTIONS: Readonly<Record<string, Action>> = {
  "--set": { partner: "--value", obstacle: () => undefined, apply: setValue },
  "--delete": {
    obstacle(node) {
      if (node === node.ownerDocument?.documentElement) return "the root element, without which it would not be XML";
      const isDefault = node.nodeType === NodeType.Attribute && !(node as Attr).specified;
      return isDefault
        ? `the attribute ${node.nodeName}, which is a default of the DTD and not in the file`
        : undefined;
    },
    apply: removeAll,
  },
  "--append": {
    partner: "--xml",
    obstacle: (node) => (node.nodeType === NodeType.Element ? undefined : `${node.nodeName}, which is no element`),
    apply: ([element], markup) => (element as Element).insertAdjacentHTML("beforeend", markup),
  },
};

function readOperations(args: readonly EditArgument[], expressions: Expressions): Operation[] {
  if (args.length === 0) throw new Failure(Status.BadUsage, "Say what to do, with --set, --delete or --append");
  const operations: Operation[] = [];
  for (let at = 0; at < args.length; at++) {
    const [flag, xpath] = args[at];
    if (!Object.hasOwn(ACTIONS, flag))
      throw new Failure(
        Status.BadUsage,
        `Each ${flag} has to follow its own ${flag === "--value" ? "--set" : "--append"}`,
      );
    const { partner } = ACTIONS[flag];
    if (partner && args[++at]?.[0] !== partner)
      throw new Failure(Status.BadUsage, `${flag} ${xpath} needs ${partner} after it`);
    operations.push({ flag, xpath, find: expressions.compile(xpath), text: partner ? args[at][1] : "" });
  }
  return operations;
}

/** To XPath, adjacent text and CDATA, with any references to unread entities among them, are one node. */
function targetOf(node: Node): Target {
  if (!isTextual(node.nodeType)) return [node];
  const isPart = (other: Node | null): other is Node =>
    other !== null && (isTextual(other.nodeType) || other.nodeType === NodeType.EntityReference);
  let first = node;
  while (isPart(first.previousSibling)) first = first.previousSibling;
  const parts: Node[] = [];
  for (let part: Node | null = first; isPart(part); part = part.nextSibling) parts.push(part);
  return parts;
}

function findTargets(document: Document, { flag, xpath, find }: Operation, flags: EditFlags): Target[] {
  const found = find(document);
  if (!Array.isArray(found))
    throw new Failure(Status.BadUsage, `${flag} ${xpath} gives a ${typeof found}, and not nodes`);
  if (found.length === 0) {
    const hint = flags.defaultNs === undefined ? defaultNamespaceHint(xpath, document) : undefined;
    throw new Failure(
      Status.BadDocument,
      `${flag} ${xpath} finds nothing, so nothing was written${hint ? `. ${hint}` : ""}`,
    );
  }
  for (const node of found) {
    const isFixed = node === document || node instanceof XPathNamespace;
    const obstacle = isFixed ? `${node.nodeName}, which cannot be edited` : ACTIONS[flag].obstacle(node);
    if (obstacle) throw new Failure(Status.BadUsage, `${flag} ${xpath} finds ${obstacle}`);
  }
  return found.map(targetOf);
}

export function edit(args: readonly EditArgument[], files: string[], flags: EditFlags): Promise<void> {
  const expressions = new Expressions(flags);
  const operations = readOperations(args, expressions);
  return rewriteEach(files, flags, async (report) => {
    const { progress } = report;
    const [document, before] = await readWithBytes(report, { ...report.parseOptions(flags), unreadEntities: "keep" });
    expressions.enter(document);
    for (const operation of operations) {
      const { flag, xpath, text } = operation;
      progress.begin("querying");
      const targets = findTargets(document, operation, flags);
      progress.begin("editing", targets.length, String);
      try {
        targets.forEach((target, index) => {
          progress.reach(index);
          ACTIONS[flag].apply(target, text);
        });
      } catch (error) {
        if (!(error instanceof DOMException)) throw error;
        throw new Failure(Status.BadUsage, `${flag} ${xpath}: ${withoutRepairAdvice(error.message)}`);
      }
    }
    return { before, after: preservedBytes(document, progress, "auto"), encoding: flags.encoding };
  });
}
