/** Never part of UTF-8. It stands where the input could not be decoded, so the scanner finds the fault in order. */
export const FAULT_BYTE = 0xff;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

/** The one part that is not empty, itself, or else a new array. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const whole = parts.find((part) => part.length === length);
  if (whole !== undefined) return whole;
  const joined = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
