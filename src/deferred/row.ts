// What all layers know about rows. The kernel imports this file too, so AssemblyScript must be able to compile it.

export const enum Row {
  None = -1,
  Document = 0,
}

export const enum NodeType {
  /** A row that waits to be reused. */
  Free = 0,
  Element = 1,
  Attribute = 2,
  Text = 3,
  CData = 4,
  EntityReference = 5,
  Entity = 6,
  Instruction = 7,
  Comment = 8,
  Document = 9,
  Doctype = 10,
  Fragment = 11,
  Notation = 12,
}

/** Whether nodes of the type have children, and no value. */
export function isContainer(type: NodeType): boolean {
  const containers =
    (1 << NodeType.Element) |
    (1 << NodeType.EntityReference) |
    (1 << NodeType.Entity) |
    (1 << NodeType.Document) |
    (1 << NodeType.Fragment);
  return ((containers >> type) & 1) !== 0;
}

export function isTextual(type: NodeType): boolean {
  return type === NodeType.Text || type === NodeType.CData;
}
