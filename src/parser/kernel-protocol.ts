// What the kernel and its driver agree on. The kernel imports this file, so it holds only `const enum`s.

export const enum Capacity {
  /** Input bytes in the kernel's memory at one time. No value in it is too long for a row's 16 bits of extent. */
  Window = 65520,
  /** Rows after which a pass ends. */
  Rows = 3072,
  /** Attributes of one tag, and defaults of one element type. The scalar scanner takes larger tags. */
  Attributes = 200,
  Defaults = 50,
  /** Elements that one pass can leave open. */
  Depth = 127,
  CacheShift = 11,
  /** Bytes in a name, or in a namespace declaration. */
  KeyLength = 1023,
  Scopes = 65536,
}

/** Byte addresses. Memory never grows. */
export const enum Address {
  Constants = 0,
  State = 512,
  Frames = 1024,
  /** 2,048 entries of 32 bytes. */
  Cache = 5120,
  /** For each entry of a key beyond 16 bytes, where in the arena the whole key is. */
  CacheKeys = 70656,
  Arena = 74752,
  ArenaEnd = 107520,
  /** Pairs of the end of the rows at an element's end and the offset after it. */
  Closes = 107520,
  /** The closes and the rows are copied out after each pass, so between passes their memory serves other work. */
  Scratch = 107520,
  /** Room for a pass's rows and one more tag. */
  Rows = 132160,
  /** Has zeroes before it and after its content, so that a vector may overlap either edge. */
  Window = 212032,
  /** For each attribute of the current tag, the key that a duplicate would share. */
  Keys = 278656,
}

/** Indexes of 32-bit words at `Address.State`. */
export const enum State {
  Position = 0,
  /** This and every other row that the kernel reports is an address. */
  RowsEnd = 1,
  /** The last child of the innermost open element. */
  Last = 2,
  Scope = 3,
  Depth = 4,
  /** What entities and defaults may still add. */
  Budget = 5,
  MaxAttributes = 6,
  /** The end of the list of closes; 0 where nobody listens. */
  ClosesEnd = 7,
  ArenaTop = 8,
  CacheCount = 9,
  /** Entries of other generations are free. */
  Generation = 10,
  /** The second result of `lookUp`. */
  Extra = 11,
  /** How far the construct that ended the pass was read. */
  Reached = 12,
}

/** Byte offsets in an open element's frame. Frame 0 stands for the element that was open when the pass began. */
export const enum Frame {
  Row = 0,
  Name = 8,
  NameLength = 12,
  OuterScope = 16,
  /** Where its first child is, or will be. */
  FirstChild = 20,
  Size = 32,
}

/** What a key of the cache is, and so what `lookUp` answers. */
export const enum Kind {
  /** A head. Extra is 0 or the address of its defaults: a count, then head, pool slot and cost for each. */
  Element = 0,
  /** A head. Extra is equal for attributes that may be duplicates. */
  Attribute = 1,
  /** From an `xmlns` attribute's name to the end of its value: the index of the resulting scope, plus one. */
  Declaration = 2,
  /** The cost of a reference. */
  Entity = 3,
}

export const enum Answer {
  /** The scalar scanner has to take this construct. */
  Refused = 0,
  /** The prefix is not bound, unless this very tag binds it. */
  Unbound = 15,
  /** Set in the head of an `xmlns` attribute. */
  Declares = 256,
}

export const enum Exit {
  /** At a construct that is unusual, wrong, or cut off by the window. */
  Stopped = 0,
  /** The rows or the frames are full. */
  Full = 1,
  CacheFull = 2,
  RootClosed = 3,
}
