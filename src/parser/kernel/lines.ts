import { Char } from "../../base/char";

/** XML 1.0 §2.11: how many line ends start from `at` to `end`. It also reads the byte before `at`. */
export function countLineEnds(at: i32, end: i32): i32 {
  const feeds = i8x16.splat(<i8>Char.LineFeed);
  const returns = i8x16.splat(<i8>Char.CarriageReturn);
  let count = 0;
  for (; at < end; at += 16) {
    const bytes = v128.load(at);
    const loneFeeds = v128.andnot(i8x16.eq(bytes, feeds), i8x16.eq(v128.load(at - 1), returns));
    const starts = i8x16.bitmask(v128.or(i8x16.eq(bytes, returns), loneFeeds));
    count += popcnt(starts & ((1 << min(end - at, 16)) - 1));
  }
  return count;
}
