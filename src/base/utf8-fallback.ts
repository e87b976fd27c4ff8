// What TextEncoder and TextDecoder do, for realms that lack them, such as a bare node:vm or Jest's jsdom.

const REPLACEMENT = 0xfffd;
const CHARACTERS_PER_PIECE = 4096;

/** As TextDecoder does, it gives U+FFFD for each longest run of bytes that could have begun a character. */
export function decodeWithoutHost(bytes: Uint8Array, start: number, end: number): string {
  const pieces: string[] = [];
  let codes: number[] = [];
  for (let at = start; at < end; ) {
    const lead = bytes[at++];
    let code = lead < 0x80 ? lead : REPLACEMENT;
    if (lead >= 0xc2 && lead <= 0xf4) {
      let missing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      // The second byte rules out overlong forms, surrogates, and what lies beyond U+10FFFF.
      let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
      let most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
      code = lead & (0x3f >> missing);
      for (; missing > 0 && at < end && bytes[at] >= least && bytes[at] <= most; missing--) {
        code = (code << 6) | (bytes[at++] & 0x3f);
        least = 0x80;
        most = 0xbf;
      }
      if (missing > 0) code = REPLACEMENT;
    }
    if (codes.push(code) === CHARACTERS_PER_PIECE) {
      pieces.push(String.fromCodePoint(...codes));
      codes = [];
    }
  }
  pieces.push(String.fromCodePoint(...codes));
  return pieces.join("");
}

/** Calls `use` for each character, with U+FFFD for a lone surrogate, as TextEncoder would write. */
export function forEachScalarValue(text: string, use: (code: number) => void): void {
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    if (code > 0xffff) i++;
    use(code >= 0xd800 && code <= 0xdfff ? REPLACEMENT : code);
  }
}
