// Turns a JavaScript string's UTF-16 into UTF-8, several times faster than the engine does.
// The units are followed by 32 zero bytes, and do not end within a surrogate pair.

/** The length in UTF-8, counting each surrogate as half of a pair. */
export function measureUtf16(at: i32, end: i32): i32 {
  let length = (end - at) >> 1;
  const beyondOne = i16x8.splat(<i16>0xff80);
  const beyondTwo = i16x8.splat(<i16>0xf800);
  const surrogate = i16x8.splat(<i16>0xd800);
  const zero = i16x8.splat(0);
  for (; at < end; at += 16) {
    const units = v128.load(at);
    const wide = v128.and(units, beyondOne);
    if (!v128.any_true(wide)) continue;
    const high = v128.and(units, beyondTwo);
    const short = v128.or(i16x8.eq(high, zero), i16x8.eq(high, surrogate));
    length += 16 - popcnt(i16x8.bitmask(i16x8.eq(wide, zero))) - popcnt(i16x8.bitmask(short));
  }
  return length;
}

/** Writes at `out` and returns where the output ends; -1 if there is a lone surrogate. It may write 16 bytes too many. */
export function narrowUtf16(at: i32, end: i32, out: i32): i32 {
  const firstWide = i16x8.splat(0x80);
  while (at < end) {
    const bytes = i8x16.narrow_i16x8_u(
      i16x8.min_u(v128.load(at), firstWide),
      i16x8.min_u(v128.load(at, 16), firstWide),
    );
    v128.store(out, bytes);
    const wide = i8x16.bitmask(bytes);
    if (wide === 0) {
      at += 32;
      out += 16;
      continue;
    }
    at += ctz(wide) << 1;
    out += ctz(wide);
    for (let unit = <i32>load<u16>(at); unit >= 0x80; unit = load<u16>(at)) {
      at += 2;
      if (unit < 0x800) {
        store<u16>(out, 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8));
        out += 2;
      } else if ((unit & 0xf800) !== 0xd800) {
        store<u32>(out, 0x8080e0 | (unit >> 12) | ((unit & 0xfc0) << 2) | ((unit & 0x3f) << 16));
        out += 3;
      } else {
        const low = <i32>load<u16>(at);
        if (unit >= 0xdc00 || (low & 0xfc00) !== 0xdc00) return -1;
        const code = 0x10000 + ((unit & 0x3ff) << 10) + (low & 0x3ff);
        store<u32>(
          out,
          0x808080f0 | (code >> 18) | ((code & 0x3f000) >> 4) | ((code & 0xfc0) << 10) | ((code & 0x3f) << 24),
        );
        at += 2;
        out += 4;
      }
    }
  }
  return out - ((at - end) >> 1);
}
