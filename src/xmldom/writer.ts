// Writes rows as xmldom writes nodes: names stay as they are, and only a name that has a namespace gets a declaration.
import { isName, isNCName, isQName, XHTML_NAMESPACE } from "../base/characters.js";
import { abridge } from "../base/errors.js";
import type { Name } from "../deferred/names.js";
import { isTextual, NodeType, Row } from "../deferred/row.js";
import { rootElementOf } from "../deferred/steps.js";
import type { Store } from "../deferred/store.js";
import { existingStateOf } from "../dom/document-state.js";
import { MIME_TYPE } from "../dom/dom-parser.js";
import { facadeOf, type Node, refuse, requireNode } from "../dom/index.js";
import { doctypeAt } from "../model/doctypes.js";
import { declarationName, declaredPrefix } from "../model/namespace-bindings.js";
import { ROW, STORE } from "../model/node-keys.js";
import { isHTMLRawTextElement, isHTMLVoidElement } from "./conventions.js";
import { quotedId, readDoctype } from "./doctype-text.js";
import { OutputScope } from "./output-scope.js";

/** Returns the node to write, which may be another one; or markup to write as it is; or nothing, to leave it out. */
export type NodeFilter = (node: Node) => Node | string | null | undefined;

/** The options of `serializeToString` and `toString`. */
export interface XMLSerializerOptions {
  /** Decides about every node, attributes included. */
  nodeFilter?: NodeFilter | null;
  /** Also throw for what only a lenient reader accepts, such as a control character, or `--` in a comment. */
  requireWellFormed?: boolean;
  /** With `false`, a CDATA section that holds `]]>` throws instead of being split. */
  splitCDATASections?: boolean;
}

/** A container whose children are being written. */
interface OpenContainer {
  readonly store: Store;
  next: number;
  /** Null if it is no element. */
  readonly tagName: string | null;
  /** In a script or a style of HTML: the output before its content, which is collected apart to be checked. */
  readonly beforeRawText: string | null;
}

const ESCAPES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;" };
const escapeCharacter = (character: string): string => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`;
const FORBIDDEN_CHARACTER = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

function refuseToWrite(what: string, text: string): never {
  refuse("InvalidStateError", `Cannot write ${what} ${JSON.stringify(abridge(text))}: it would not read back as that`);
}

export class Writer {
  private out = "";
  private readonly open: OpenContainer[] = [];
  private readonly scope = new OutputScope();
  private readonly checkedNames = new Set<string>();
  private readonly isHtml: boolean;

  constructor(
    store: Store,
    private readonly options: XMLSerializerOptions,
    asHtml: boolean,
  ) {
    this.isHtml = asHtml || existingStateOf(store)?.contentType === MIME_TYPE.HTML;
  }

  write(store: Store, root: number): string {
    const { open } = this;
    this.filterAndVisit(store, root);
    while (open.length > 0) {
      const container = open[open.length - 1];
      const row = container.next;
      if (row < 0) this.leave(open.pop() as OpenContainer);
      else {
        container.next = container.store.nextSibling(row);
        this.filterAndVisit(container.store, row);
      }
    }
    return this.out;
  }

  /** What the filter makes of a row: a node, or markup. */
  private filtered(filter: NodeFilter, store: Store, row: number): Node | string {
    const result = filter(facadeOf(store, row)) || "";
    if (typeof result !== "string") requireNode(result, "What a filter returns");
    return result;
  }

  private filterAndVisit(store: Store, row: number): void {
    const { nodeFilter } = this.options;
    const result = nodeFilter ? this.filtered(nodeFilter, store, row) : null;
    if (result === null) this.visit(store, row);
    else if (typeof result === "string") this.out += result;
    else this.visit(result[STORE], result[ROW]);
  }

  private visit(store: Store, row: number): void {
    const type = store.type(row);
    if (type === NodeType.Element) this.enterElement(store, row);
    else if (type === NodeType.Document || type === NodeType.Fragment) {
      if (type === NodeType.Document && this.options.requireWellFormed && rootElementOf(store) < 0)
        refuse("InvalidStateError", "Cannot write a document that has no root element");
      this.open.push({ store, next: store.firstChild(row), tagName: null, beforeRawText: null });
    } else if (isTextual(type) && typeof this.open.at(-1)?.beforeRawText === "string") this.out += store.value(row);
    else this.out += this.leaf(store, row, type);
  }

  private leaf(store: Store, row: number, type: NodeType): string {
    switch (type) {
      case NodeType.Text:
        return this.characters(store.value(row)).replace(/[<&>]/g, escapeCharacter);
      case NodeType.Attribute:
        return this.attribute(store.name(row).qName, store.value(row));
      case NodeType.CData:
        return this.cdata(store.value(row));
      case NodeType.Comment:
        return this.comment(store.value(row));
      case NodeType.Instruction:
        return this.instruction(store, row);
      case NodeType.Doctype:
        return this.doctype(store, row);
      case NodeType.EntityReference:
        return `&${this.name(store.name(row).qName)};`;
      default:
        return "";
    }
  }

  private enterElement(store: Store, row: number): void {
    const { scope } = this;
    const name = store.name(row);
    const isXhtml = this.isHtml || name.namespaceURI === XHTML_NAMESPACE;
    const borrowed = isXhtml ? "" : scope.prefixFor(name);
    scope.enter();
    let attributes = this.attributes(store, row);
    let tagName = name.qName;
    if (borrowed !== "" && scope.binds(borrowed, name.namespaceURI) && !scope.binds("", name.namespaceURI))
      tagName = `${borrowed}:${tagName}`;
    else attributes += this.declaration(name);
    this.out += `<${this.name(tagName)}${attributes}`;
    const next = store.firstChild(row);
    if (next < 0 && (!isXhtml || isHTMLVoidElement(tagName))) {
      this.out += "/>";
      scope.leave();
      return;
    }
    this.out += ">";
    const isRaw = this.isHtml && isHTMLRawTextElement(tagName);
    this.open.push({ store, next, tagName, beforeRawText: isRaw ? this.out : null });
    if (isRaw) this.out = "";
  }

  private leave({ tagName, beforeRawText }: OpenContainer): void {
    if (tagName === null) return;
    if (beforeRawText !== null) {
      if (new RegExp(`</${tagName}[\\s/>]`, "i").test(this.out)) refuseToWrite(`the ${tagName}`, this.out);
      this.out = beforeRawText + this.out;
    }
    this.out += `</${tagName}>`;
    this.scope.leave();
  }

  private attributes(store: Store, element: number): string {
    const first = store.firstAttribute(element);
    for (let row = first; row >= 0; row = store.nextSibling(row)) {
      const prefix = declaredPrefix(store.name(row));
      if (prefix !== null) this.scope.bind(prefix, store.value(row), true);
    }
    const { nodeFilter } = this.options;
    let text = "";
    for (let row = first; row >= 0; row = store.nextSibling(row)) {
      const name = store.name(row);
      // The default namespace is not an attribute's, so declaring it would only move the element.
      if (name.prefix !== null) text += this.declaration(name);
      const result = nodeFilter ? this.filtered(nodeFilter, store, row) : null;
      if (result === null) text += this.attribute(name.qName, store.value(row));
      else text += typeof result === "string" ? result : this.attribute(result.nodeName, result.nodeValue ?? "");
    }
    return text;
  }

  private declaration(name: Name): string {
    if (!this.scope.declare(name)) return "";
    return this.attribute(declarationName(name.prefix ?? ""), name.namespaceURI as string);
  }

  private attribute(qName: string, value: string): string {
    return ` ${this.name(qName)}="${this.characters(value).replace(/[<>&"\t\n\r]/g, escapeCharacter)}"`;
  }

  private name(name: string): string {
    if (this.checkedNames.has(name)) return name;
    if (!(this.options.requireWellFormed ? isQName(name) : isName(name))) refuseToWrite("the name", name);
    this.checkedNames.add(name);
    return name;
  }

  private characters(text: string): string {
    if (this.options.requireWellFormed && FORBIDDEN_CHARACTER.test(text))
      refuse("InvalidStateError", `Cannot write ${JSON.stringify(abridge(text))}: XML forbids one of its characters`);
    return text;
  }

  private cdata(data: string): string {
    const { requireWellFormed, splitCDATASections } = this.options;
    if ((requireWellFormed || splitCDATASections === false) && data.includes("]]>"))
      refuseToWrite("the CDATA section", data);
    return `<![CDATA[${this.characters(data).replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
  }

  private comment(data: string): string {
    const endsEarly = data.includes("-->") || (this.isHtml && /^-?>|--!>/.test(data));
    if (endsEarly || (this.options.requireWellFormed && /--|-$/.test(data))) refuseToWrite("the comment", data);
    return `<!--${this.characters(data)}-->`;
  }

  private instruction(store: Store, row: number): string {
    const target = this.name(store.name(row).qName);
    const data = store.value(row);
    if (data.includes("?>")) refuseToWrite("the instruction", data);
    if (this.options.requireWellFormed) {
      const isDeclaration = target === "xml" && row === store.firstChild(Row.Document);
      if (!isNCName(target) || (target.toLowerCase() === "xml" && !isDeclaration)) refuseToWrite("the target", target);
    }
    return `<?${target} ${this.characters(data)}?>`;
  }

  private doctype(store: Store, row: number): string {
    const doctype = doctypeAt(store, row);
    const ids = [quotedId(doctype, "publicId"), quotedId(doctype, "systemId")];
    const keyword = ids[0] ? "PUBLIC" : ids[1] && "SYSTEM";
    const subset = doctype.internalSubset ? `[${doctype.internalSubset}]` : "";
    const text = `<!DOCTYPE ${[this.name(store.name(row).qName), keyword, ...ids, subset].filter(Boolean).join(" ")}>`;
    const read = readDoctype(text, 0);
    const isSame =
      read?.end === text.length &&
      read.doctype.publicId === doctype.publicId &&
      read.doctype.systemId === doctype.systemId;
    const hasOddPublicId = /[^-\w \r\n'()+,./:=?;!*#@$%]/.test(doctype.publicId ?? "");
    // HTML ends a doctype at the first ">", even in quotes.
    if (!isSame || (this.options.requireWellFormed && hasOddPublicId) || (this.isHtml && ids.join().includes(">")))
      refuseToWrite("the doctype", text);
    return text;
  }
}
