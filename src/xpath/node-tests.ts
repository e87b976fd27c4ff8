// XPath 1.0 §2.3

import { type Name, namespaceKeyOf } from "../deferred/names.js";
import { NodeType } from "../deferred/row.js";
import { RowFilter } from "../deferred/row-filter.js";
import type { Store } from "../deferred/store.js";
import { infoOf } from "../model/document-info.js";
import { isChildNode, isNamespaceDeclaration, isTextNode } from "./data-model.js";
import type { Environment } from "./expression.js";
import { localPartOf, namespaceKeyOfName } from "./name-index.js";
import type { AxisName, NodeTest } from "./syntax.js";
import type { Tree } from "./tree.js";

export class CompiledTest {
  /** `node()`, which passes roots, attributes and namespace nodes too, on the axes that hold them. */
  readonly passesAnyNode: boolean;
  /** It passes elements, by their name. */
  readonly isElementName: boolean;
  private readonly principalType: NodeType;
  private readonly dependsOnNames: boolean;
  private latest: RowFilter | null = null;
  private edition = 0;
  private namespace: string | null = null;

  /** `prefixSlot` is the prefix's place in `Bindings.namespaces`, or -1. */
  constructor(
    private readonly test: NodeTest,
    axis: AxisName,
    private readonly prefixSlot: number,
  ) {
    this.passesAnyNode = test.kind === "node";
    this.principalType = axis.endsWith("attribute") ? NodeType.Attribute : NodeType.Element;
    this.isElementName = test.kind === "name" && this.principalType === NodeType.Element;
    this.dependsOnNames = test.kind === "name" && test.name.qName !== "*";
  }

  /** The test for the rows of the environment's tree. */
  filter({ tree, bindings }: Environment): RowFilter {
    if (!this.dependsOnNames) {
      this.latest ??= this.typeFilter();
      return this.latest;
    }
    let namespace = this.principalType === NodeType.Element ? bindings.defaultNamespace : null;
    if (this.prefixSlot >= 0) namespace = bindings.namespaces[this.prefixSlot];
    const { names } = tree;
    if (this.latest === null || this.edition !== names.edition || this.namespace !== namespace) {
      this.latest = this.nameFilter(tree, namespace);
      this.edition = names.edition;
      this.namespace = namespace;
    }
    return this.latest;
  }

  /** For the node that an axis starts from, or one of its ancestors. */
  passesSelf(env: Environment, node: number): boolean {
    return this.passesAnyNode || (node >= 0 && this.filter(env).passes(env.tree.store, node));
  }

  /** On the namespace axis. A namespace node's name is its prefix, in no namespace (§5.4). */
  passesPrefix(prefix: string): boolean {
    const { test } = this;
    return this.passesAnyNode || (test.kind === "name" && (test.name.qName === "*" || test.name.qName === prefix));
  }

  private typeFilter(): RowFilter {
    const { test } = this;
    if (this.principalType === NodeType.Attribute) {
      if (test.kind !== "name" && test.kind !== "node") return RowFilter.ofNames(NodeType.Attribute, []);
      return RowFilter.ofType(NodeType.Attribute, (store, row) => !isNamespaceDeclaration(store.name(row)));
    }
    switch (test.kind) {
      case "name":
        return RowFilter.ofType(NodeType.Element);
      case "node":
        return RowFilter.where(isChildNode);
      case "text":
        return RowFilter.where(isTextNode);
      case "comment":
        return RowFilter.ofType(NodeType.Comment);
      default: {
        const hasTarget = (store: Store, row: number) => store.name(row).qName === test.target;
        return RowFilter.ofType(NodeType.Instruction, test.target === null ? null : hasTarget);
      }
    }
  }

  private nameFilter({ names, store }: Tree, namespace: string | null): RowFilter {
    const { qName, prefix, localName } = (this.test as NodeTest & { kind: "name" }).name;
    const type = this.principalType;
    // A document that was parsed without namespaces has only names as written, and so that is how they match.
    const asWritten = !infoOf(store).namespaceAware;
    const namespaceKey = namespaceKeyOf(namespace);
    const accept = (name: Name) => {
      if (type === NodeType.Attribute && isNamespaceDeclaration(name)) return false;
      if (asWritten && !name.namespaceAware) {
        return localName === "*" ? name.qName.startsWith(`${prefix}:`) : name.qName === qName;
      }
      if (namespaceKeyOfName(name) !== namespaceKey) return false;
      return localName === "*" || (namespace === null ? name.localName : localPartOf(name)) === localName;
    };
    if (localName === "*") return RowFilter.ofType(type, (within, row) => accept(within.name(row)));
    return RowFilter.ofNames(type, names.find(localName, accept));
  }
}
