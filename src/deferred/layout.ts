/*
 * The node tables. A node is a row of four 32-bit fields, and rows lie in Int32Array chunks.
 * The kernel imports this file too, so it holds nothing that AssemblyScript cannot compile.
 *
 *                     container (element, document,      leaf (text, CDATA, comment, instruction,
 *                     fragment, entity, reference)       doctype, notation) and attribute
 *   Head              type, flags and name id            the same
 *   Value             origin; if Linked, the first       where the value starts in the source;
 *                     attribute                          if Pooled, its slot in the pool
 *   Back     low 16   parent                             the same; an attribute's is its element
 *            high 16  previous sibling                   the same; attributes link among themselves
 *   Forward  low 16   next sibling; the last child       the same, but the last attribute
 *                     leads to the first, in a ring      holds 0
 *            high 16  last child                         extent + 1
 *
 * An origin is the source offset that a row came from, or -1 where an edit made the row.
 * An extent is the length of the value in bytes or, if Pooled, the row's origin.
 *
 * A link is a signed distance from the row itself, and 0 is none. Of next links, only those above 0 are siblings:
 * the others close the ring. What does not fit is marked with a `Link` code, and is kept in `far-links.ts`.
 *
 * `<a x="1">hi</a>` is:
 *
 *   row  type       name  Value  parent  previous  next  last child or extent + 1
 *   0    document         0      0       0         0     +1
 *   1    element    a     0      -1      0         0     +2                        HasAttributes
 *   2    attribute  x     6      -1      0         0     2
 *   3    text             9      -2      0         0     3
 */
export const enum Field {
  Head = 0,
  Value = 1,
  Back = 2,
  Forward = 3,
}

/** The codes that a half of Back or Forward can hold in place of a distance or an extent. */
export const enum Link {
  Far = -32768,
  /** For a parent: it is the one far parent that the row's chunk has noted. */
  ChunkParent = -32767,
  /** The greatest distance, in either direction. */
  Reach = 32766,
  FarExtent = 65535,
}

export const enum Layout {
  RowWidth = 4,
  RowBytes = 16,
  RowBytesShift = 4,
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
  /** Element without an origin: it is a copy of one that was parsed. */
  CopyOfParsedElement = 128,
  /** Pooled attribute: the same. */
  CopyOfParsedAttribute = 16,
  /** The row, or something below it, no longer says what its source says. */
  Edited = 256,
}
