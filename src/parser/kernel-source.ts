import { nodeBuffer } from "../base/platform.js";
import { KERNEL_HEX } from "./generated/kernel-binary.js";

function decodeHex(digits: string): Uint8Array {
  if (nodeBuffer) return nodeBuffer.from(digits, "hex");
  const bytes = new Uint8Array(digits.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(digits.slice(i * 2, i * 2 + 2), 16);
  return bytes;
}

export const kernelSource = {
  /** A `WebAssembly.Module`. The entry points for Cloudflare Workers set it, as nothing may be compiled there. */
  compiled: null as unknown,
  bytes: (): Uint8Array => decodeHex(KERNEL_HEX),
};
