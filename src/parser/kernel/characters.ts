import { Char } from "../../base/char";
import { equal, Splat, splat } from "./vectors";

// @inline
export function isSpace(byte: i32): bool {
  return byte <= Char.Space && ((0x100002600 >>> <u64>byte) & 1) !== 0;
}

// @inline
export function skipSpace(at: i32): i32 {
  while (isSpace(load<u8>(at))) at++;
  return at;
}

/** Bytes beyond ASCII, and control characters other than tab and line feed. */
// @inline
export function unusual(bytes: v128): v128 {
  return v128.andnot(
    i8x16.lt_s(bytes, splat(Splat.Space)),
    v128.or(equal(bytes, Splat.LineFeed), equal(bytes, Splat.Tab)),
  );
}

// @inline
function atLeast(bytes: v128, which: Splat): v128 {
  return i8x16.eq(i8x16.max_u(bytes, splat(which)), bytes);
}

/** Marks each of the 16 bytes at which the text stops being UTF-8, or ends a U+FFFE or U+FFFF. */
// @inline
function malformed(at: i32, bytes: v128): v128 {
  const back1 = v128.load(at - 1);
  const back2 = v128.load(at - 2);
  const back3 = v128.load(at - 3);
  const continues = i8x16.lt_s(bytes, splat(Splat.XC0));
  const mustContinue = v128.or(
    atLeast(back1, Splat.XC0),
    v128.or(atLeast(back2, Splat.XE0), atLeast(back3, Splat.XF0)),
  );
  const belowA0 = i8x16.lt_s(bytes, splat(Splat.XA0));
  const below90 = i8x16.lt_s(bytes, splat(Splat.X90));
  const paired = v128.and(bytes, splat(Splat.XFE));
  const overlong = v128.or(
    equal(paired, Splat.XC0),
    v128.or(v128.and(equal(back1, Splat.XE0), belowA0), v128.and(equal(back1, Splat.XF0), below90)),
  );
  const surrogate = v128.andnot(equal(back1, Splat.XED), belowA0);
  const tooLarge = v128.or(
    v128.andnot(equal(back1, Splat.XF4), below90),
    v128.andnot(atLeast(bytes, Splat.XF4), equal(bytes, Splat.XF4)),
  );
  const nonCharacter = v128.and(equal(back2, Splat.XEF), v128.and(equal(back1, Splat.XBF), equal(paired, Splat.XBE)));
  return v128.or(
    v128.or(v128.xor(continues, mustContinue), overlong),
    v128.or(surrogate, v128.or(tooLarge, nonCharacter)),
  );
}

/**
 * From a byte beyond ASCII, checks UTF-8 up to the next `<`, `&`, `stop` or control character, and returns
 * where that is. Where the bytes are no characters, it returns the complement of how far it read.
 */
export function skipWide(at: i32, stop: i32): i32 {
  const stops = i8x16.splat(<i8>stop);
  while (true) {
    const bytes = v128.load(at);
    const controls = v128.andnot(i8x16.lt_s(bytes, splat(Splat.Space)), i8x16.lt_s(bytes, v128.xor(bytes, bytes)));
    const markup = v128.or(
      v128.or(equal(bytes, Splat.LessThan), equal(bytes, Splat.Ampersand)),
      i8x16.eq(bytes, stops),
    );
    const found = i8x16.bitmask(v128.or(controls, markup));
    // The stop itself is checked too: it shows whether the character before it was whole.
    if ((i8x16.bitmask(malformed(at, bytes)) & (found ^ (found - 1))) !== 0) return ~(at + 16);
    if (found !== 0) return at + ctz(found);
    at += 16;
  }
}

/** Whether `length` bytes are the same at both addresses. */
// @inline
export function sameBytes(first: i32, second: i32, length: i32): bool {
  let same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(first), v128.load(second))));
  for (let done = 16; same === done && done < length; done += 16) {
    same += ctz(~i8x16.bitmask(i8x16.eq(v128.load(first + done), v128.load(second + done))));
  }
  return same >= length;
}
