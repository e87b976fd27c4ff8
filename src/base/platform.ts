/** The methods of Node's Buffer that are faster than the standard ones. They work on any Uint8Array. */
interface NodeBuffer {
  allocUnsafeSlow(size: number): Uint8Array<ArrayBuffer>;
  from(text: string, encoding: "hex"): Uint8Array;
  prototype: {
    utf8Slice(this: Uint8Array, start: number, end: number): string;
    latin1Write(this: Uint8Array, text: string, offset: number, length: number): number;
    ucs2Write(this: Uint8Array, text: string, offset: number, length: number): number;
  };
}

const { Buffer: found } = globalThis as { Buffer?: Partial<NodeBuffer> };

/** Undefined in a browser, where a stand-in for Buffer lacks these methods. */
export const nodeBuffer =
  found?.prototype?.utf8Slice && found.prototype.ucs2Write !== undefined ? (found as NodeBuffer) : undefined;

/** Memory that may hold anything. Whoever asks for it writes each byte before reading it. */
export function allocate(size: number): ArrayBuffer {
  return nodeBuffer ? nodeBuffer.allocUnsafeSlow(size).buffer : new ArrayBuffer(size);
}
