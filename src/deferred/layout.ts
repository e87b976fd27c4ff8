/*
 * The node tables. A node is a row of six 32-bit fields, and rows lie in Int32Array chunks.
 * The kernel imports this file too, so it holds nothing that AssemblyScript cannot compile.
 *
 *             container (element, document,       leaf (text, CDATA, comment, instruction,
 *             fragment, entity, reference)        doctype, notation) and attribute
 *   Head      type, flags and name id             the same
 *   Parent    row, or -1                          the same; an attribute's is its element
 *   Previous  row, or -1                          the same; attributes link among themselves
 *   Next      row; the last child holds           the same, but the last attribute holds -1
 *             ~firstChild, which closes a ring
 *   LastChild row, or -1                          (Length) bytes of the value; if Pooled, its origin
 *   Value     origin; if Linked, the first        where the value starts in the source;
 *             attribute                           if Pooled, its slot in the pool
 *
 * An origin is the source offset that a row came from, or -1 where an edit made the row.
 *
 * `<a x="1">hi</a>` is:
 *
 *   row  type       name  Parent  Previous  Next  LastChild/Length  Value
 *   0    document         -1      -1        -1    1                 0
 *   1    element    a     0       -1        ~1    3                 0      HasAttributes
 *   2    attribute  x     1       -1        -1    1                 6
 *   3    text             1       -1        ~3    2                 9
 */
export const enum Field {
  Head = 0,
  Parent = 1,
  Previous = 2,
  Next = 3,
  LastChild = 4,
  Length = 4,
  Value = 5,
}

export const enum Layout {
  RowWidth = 6,
  RowBytes = 24,
  ChunkShift = 12,
  ChunkRows = 4096,
  ChunkMask = 4095,
  TypeMask = 15,
  NameShift = 9,
  /** The type and the flags: all of a head but the name. */
  KindMask = 511,
}

export const enum Flag {
  /** Leaf: the source range holds references or white space that reading has to resolve. */
  Escaped = 16,
  /** Element: the next row is its first attribute. */
  HasAttributes = 16,
  /** Leaf: the value is in the pool. A row owns its slot, except that Supplied attributes share one. */
  Pooled = 32,
  /** Element: Value is its first attribute, or -1, and its origin is kept aside. */
  Linked = 32,
  /** Attribute: a default supplied it. Others: an entity did, and the origin is the reference. */
  Supplied = 64,
  /** Attribute: it is of type ID. */
  Id = 128,
  /** CDATA in a stream: the section goes on in the next row. */
  Unfinished = 128,
  /** Entity reference: the entity's content was not read. */
  Unread = 128,
  /** Text that an edit made: it was copied from, or validated as, white space in element content. */
  Ignorable = 128,
  /** The row, or something below it, no longer says what its source says. */
  Edited = 256,
}
