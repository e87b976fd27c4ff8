import { nodeBuffer } from "../base/platform.js";
import { KERNEL_BASE64 } from "./generated/kernel-binary.js";

const BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** `atob` is not part of the language, and a bare realm lacks it. */
function decodeBase64(text: string): Uint8Array {
  const digits = text.replace(/=+$/, "");
  const bytes = new Uint8Array((digits.length * 6) >> 3);
  for (let i = 0, bits = 0; i < digits.length; i++) {
    bits = (bits << 6) | BASE64_DIGITS.indexOf(digits[i]);
    // Each digit but the first of a group of four completes a byte.
    if (i % 4 !== 0) bytes[i - (i >> 2) - 1] = bits >> (6 - (i % 4) * 2);
  }
  return bytes;
}

export const kernelSource = {
  /** A `WebAssembly.Module`. The entry points for Cloudflare Workers set it, as nothing may be compiled there. */
  compiled: null as unknown,
  bytes: (): Uint8Array => nodeBuffer?.from(KERNEL_BASE64, "base64") ?? decodeBase64(KERNEL_BASE64),
};
