import { unusual } from "./characters";
import { Splat, splat } from "./vectors";

/**
 * Serves the scalar scanner in a value too long for the window. Returns the address of the first of three
 * given bytes, or of a byte that is not printable ASCII. With `passesLines`, tabs and line feeds count as printable.
 */
export function skipLongValue(at: i32, first: i32, second: i32, third: i32, passesLines: bool): i32 {
  const firsts = i8x16.splat(<i8>first);
  const seconds = i8x16.splat(<i8>second);
  const thirds = i8x16.splat(<i8>third);
  while (true) {
    const bytes = v128.load(at);
    const given = v128.or(i8x16.eq(bytes, firsts), v128.or(i8x16.eq(bytes, seconds), i8x16.eq(bytes, thirds)));
    const found = i8x16.bitmask(v128.or(given, passesLines ? unusual(bytes) : i8x16.lt_s(bytes, splat(Splat.Space))));
    if (found !== 0) return at + ctz(found);
    at += 16;
  }
}
