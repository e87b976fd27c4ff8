import { Char } from "../../base/char";

/** XML 1.0 §2.11: how many line ends there are from `at` to `end`. The 16 bytes after `end` are zeroes. */
export function countLineEnds(at: i32, end: i32): i32 {
  const feeds = i8x16.splat(<i8>Char.LineFeed);
  const returns = i8x16.splat(<i8>Char.CarriageReturn);
  let count = 0;
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const loneReturns = v128.andnot(i8x16.eq(bytes, returns), i8x16.eq(v128.load(at, 1), feeds));
    count += popcnt(i8x16.bitmask(v128.or(i8x16.eq(bytes, feeds), loneReturns)));
  }
  return count;
}
