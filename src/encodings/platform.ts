/** The code point of one character's bytes, or -1 if they are none. */
export type CharacterLookup = (sequence: Uint8Array) => number;

/** Asks the platform's tables, one character at a time. Undefined where the platform lacks the encoding. */
export function platformLookup(encoding: string): CharacterLookup | undefined {
  const open = (): InstanceType<typeof TextDecoder> => new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = open();
  } catch {
    return undefined;
  }
  return (sequence) => {
    try {
      // Without `stream`, Node 20 reads windows-1252 as ISO-8859-1.
      const characters = [...(decoder.decode(sequence, { stream: true }) + decoder.decode())];
      return characters.length === 1 ? (characters[0].codePointAt(0) as number) : -1;
    } catch {
      decoder = open();
      return -1;
    }
  };
}

/** Platforms map the bytes that an encoding does not define to private-use characters. */
export function isPrivateUse(codePoint: number): boolean {
  return codePoint >= 0xe000 && codePoint <= 0xf8ff;
}
