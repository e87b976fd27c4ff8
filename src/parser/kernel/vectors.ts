import { Char } from "../../base/char";
import { Address } from "../kernel-protocol";

// V8 rebuilds a vector literal from scalars at each use. Loading one from memory is a single instruction.
export const enum Splat {
  LessThan = 0,
  GreaterThan = 1,
  Ampersand = 2,
  CloseBracket = 3,
  Space = 4,
  Exclamation = 5,
  Tab = 6,
  LineFeed = 7,
  Slash = 8,
  Equals = 9,
  X90 = 10,
  XA0 = 11,
  XBF = 12,
  XC0 = 13,
  XE0 = 14,
  XED = 15,
  XEF = 16,
  XF0 = 17,
  XF4 = 18,
  XFE = 19,
  XBE = 20,
  /** All ones, followed by all zeroes. */
  Ones = 21,
}

// @inline
export function splat(which: Splat): v128 {
  return v128.load(Address.Constants + which * 16);
}

/** Ones in the first `count` bytes, for a count up to 16. */
// @inline
export function firstBytes(count: i32): v128 {
  return v128.load(Address.Constants + Splat.Ones * 16 + 16 - count);
}

// @inline
export function equal(bytes: v128, which: Splat): v128 {
  return i8x16.eq(bytes, splat(which));
}

function fill(which: Splat, byte: i32): void {
  v128.store(Address.Constants + which * 16, i8x16.splat(<i8>byte));
}

export function fillConstants(): void {
  fill(Splat.LessThan, Char.LessThan);
  fill(Splat.GreaterThan, Char.GreaterThan);
  fill(Splat.Ampersand, Char.Ampersand);
  fill(Splat.CloseBracket, Char.CloseBracket);
  fill(Splat.Space, Char.Space);
  fill(Splat.Exclamation, Char.Exclamation);
  fill(Splat.Tab, Char.Tab);
  fill(Splat.LineFeed, Char.LineFeed);
  fill(Splat.Slash, Char.Slash);
  fill(Splat.Equals, Char.Equals);
  fill(Splat.X90, 0x90);
  fill(Splat.XA0, 0xa0);
  fill(Splat.XBF, 0xbf);
  fill(Splat.XC0, 0xc0);
  fill(Splat.XE0, 0xe0);
  fill(Splat.XED, 0xed);
  fill(Splat.XEF, 0xef);
  fill(Splat.XF0, 0xf0);
  fill(Splat.XF4, 0xf4);
  fill(Splat.XFE, 0xfe);
  fill(Splat.XBE, 0xbe);
  fill(Splat.Ones, 0xff);
}
