// Reads a valid element as data in the shape that its schema gives it. docs/objects.md describes that shape.
import { isQName, XSI_NAMESPACE } from "../../base/characters.js";
import { isTextual, NodeType } from "../../deferred/row.js";
import type { Store } from "../../deferred/store.js";
import { TreeWalk } from "../../deferred/walk.js";
import { type Components, ContentKind, type ElementDeclaration, type Type } from "../components/components.js";
import { isAnyType, simpleTypeOf } from "../components/derivation.js";
import { type ExpandedName, entryOf } from "../components/names.js";
import { collapse, type SimpleType, type ValueContext } from "../datatypes/index.js";
import { ValidationScope } from "../validate/scope.js";
import { isImplied } from "./child-order.js";
import { type Child, type Children, childrenOf } from "./children.js";
import { attributeKey, isXsi, keyFor, rootMeant, typeMeant } from "./keys.js";
import { attributeTypeOf, explainLoss, readValue } from "./typed-values.js";

/** What validation found an element to be. */
export interface Assessed {
  readonly declaration: ElementDeclaration | null;
  readonly type: Type;
  readonly isNil: boolean;
}

type Fields = Record<string, unknown>;

/** An element that is being read. */
interface Frame extends Assessed {
  readonly row: number;
  readonly scopeMark: number;
  readonly children: Children | null;
  readonly fields: Fields;
  /** The text since the last child element. */
  text: string;
  /** For mixed content, all that came before that text. */
  readonly content: unknown[] | null;
  readonly order: Child[];
}

function setField(fields: Fields, key: string, value: unknown): void {
  if (key !== "__proto__") fields[key] = value;
  else Object.defineProperty(fields, key, { value, enumerable: true, writable: true, configurable: true });
}

function declaresAttributes(type: Type): boolean {
  return type.kind === "complex" && !isAnyType(type) && (type.slots.size > 0 || type.attributes.wildcard !== null);
}

export class ObjectReader {
  private readonly scope: ValidationScope;
  private readonly attributeKeys = new Map<Type, Map<ExpandedName, string>>();
  private readonly frames: Frame[] = [];

  constructor(
    private readonly store: Store,
    private readonly schema: Components,
    /** By row. It lacks the elements that a wildcard skips. */
    private readonly assessed: ReadonlyMap<number, Assessed>,
    private readonly refuse: (row: number, why: string) => never,
  ) {
    this.scope = new ValidationScope(store, schema.names);
  }

  /** The element's key as a root, and its value. */
  read(root: number): [key: string, value: unknown] {
    const { store, scope, frames } = this;
    scope.enterAncestorsOf(root);
    for (const walk = new TreeWalk(store, root); walk.next(); ) {
      const { row } = walk;
      const type = store.type(row);
      if (isTextual(type)) this.addText(frames[frames.length - 1], row);
      if (type !== NodeType.Element) continue;
      if (!walk.isLeaving) {
        frames.push(this.open(row));
        continue;
      }
      const frame = frames.pop() as Frame;
      const name = scope.elementName(row);
      const value = this.valueOf(frame);
      scope.bindings.restore(frame.scopeMark);
      if (row === root) return [keyFor(name, rootMeant(this.schema, name.localName)), value];
      this.addChild(frames[frames.length - 1], name, value);
    }
    throw new Error("The walk did not leave its root");
  }

  private open(row: number): Frame {
    const { schema, scope } = this;
    const scopeMark = scope.bindings.mark;
    scope.enter(row);
    const { declaration = null, type = schema.anyType, isNil = false } = this.assessed.get(row) ?? {};
    const children = type.kind === "complex" ? childrenOf(schema, type) : null;
    const content = children !== null && type.kind === "complex" && type.content === ContentKind.Mixed ? [] : null;
    const frame = { row, declaration, type, isNil, scopeMark, children, fields: {}, text: "", content, order: [] };
    this.addAttributes(frame);
    return frame;
  }

  private addAttributes(frame: Frame): void {
    const { store, scope, schema } = this;
    const { row: element, type, fields, isNil } = frame;
    const isChecked = this.assessed.has(element);
    let isJustNil = isNil;
    for (let row = store.firstAttribute(element); row >= 0; row = store.nextSibling(row)) {
      const name = scope.attributeName(row);
      if (name === null) continue;
      const text = store.value(row);
      if (isXsi(name, "nil") && frame.declaration !== null) continue;
      const isSchemaDefault =
        store.isDefaulted(row) && type.kind === "complex" && type.slots.get(name)?.valueConstraint;
      if (!isSchemaDefault) isJustNil = false;
      fields[this.keyOfAttribute(frame, name)] = isXsi(name, "type")
        ? this.typeName(text)
        : this.typed(row, isChecked ? attributeTypeOf(schema, type, name) : null, text, scope);
    }
    if (isJustNil) {
      for (const key in fields) delete fields[key];
      return;
    }
    for (const { name, type: valueType, valueConstraint } of type.kind === "complex" ? type.expectedSlots : []) {
      if (valueConstraint === null) continue;
      const { text, context } = valueConstraint;
      fields[this.keyOfAttribute(frame, name)] ??= this.typed(element, valueType, text, context);
    }
    if (isNil) fields[this.keyOfAttribute(frame, schema.names.lookUp(XSI_NAMESPACE, "nil"))] = true;
  }

  private keyOfAttribute({ declaration, type }: Frame, name: ExpandedName): string {
    const find = (): string => attributeKey(this.schema, declaration?.type ?? this.schema.anyType, type, name);
    if (isXsi(name, "type")) return find();
    const keys = entryOf(this.attributeKeys, type, () => new Map());
    return entryOf(keys, name, find);
  }

  /** Where a wildcard skips, `xsi:type` can hold anything, which then stays as it is. */
  private typeName(text: string): string {
    const qName = collapse(text);
    const name = this.scope.resolveWritten(qName, this.scope.namespaceOf(""));
    if (!isQName(qName) || name.localName.includes(":")) return text;
    return keyFor(name, typeMeant(this.schema, name.localName));
  }

  private typed(row: number, type: SimpleType | null, text: string, context: ValueContext): unknown {
    if (type === null) return text;
    const value = readValue(type, text, context);
    const loss = explainLoss(type, text, value);
    return loss === null ? value : this.refuse(row, loss);
  }

  private addText(frame: Frame, row: number): void {
    // Among elements alone, valid text is indentation.
    if (frame.children === null || frame.content !== null) frame.text += this.store.value(row);
  }

  private addChild(parent: Frame, name: ExpandedName, value: unknown): void {
    const child = (parent.children as Children).named(name);
    const { fields, content } = parent;
    const { key } = child;
    if (content !== null) {
      if (parent.text !== "") content.push(parent.text);
      parent.text = "";
      content.push({ [key]: value });
      return;
    }
    parent.order.push(child);
    if (Object.hasOwn(fields, key)) (fields[key] as unknown[]).push(value);
    else setField(fields, key, child.mayRepeat ? [value] : value);
  }

  private valueOf(frame: Frame): unknown {
    const { row, type, fields, children, content, order } = frame;
    const hasFields = (): boolean => Object.keys(fields).length > 0;
    if (frame.isNil) return hasFields() ? fields : null;
    const constraint = frame.text === "" && !content?.length ? frame.declaration?.valueConstraint : null;
    const text = constraint?.text ?? frame.text;
    if (content !== null && (content.length > 0 || !isAnyType(type))) {
      if (text !== "") content.push(text);
      fields["#content"] = content;
    } else if (type.kind === "simple" || type.content === ContentKind.Simple || type.content === ContentKind.Mixed) {
      const value = this.typed(row, simpleTypeOf(type), text, constraint?.context ?? this.scope);
      if (!declaresAttributes(type) && !hasFields()) return value;
      if (value !== "" || !isAnyType(type)) fields["#text"] = value;
    } else if (children !== null && !isImplied(children, order)) fields["#order"] = order.map(({ key }) => key);
    return fields;
  }
}
