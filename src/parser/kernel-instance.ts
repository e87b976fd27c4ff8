import { Address, type Exit, type Kind } from "./kernel-protocol.js";
import { kernelSource } from "./kernel-source.js";

export interface KernelClient {
  lookUp(kind: Kind, start: number, length: number, scope: number): number;
}

interface KernelExports {
  memory: { buffer: ArrayBuffer };
  skipLongValue(at: number, first: number, second: number, third: number, passesLines: boolean): number;
  countLineEnds(at: number, end: number): number;
  measureUtf16(at: number, end: number): number;
  narrowUtf16(at: number, end: number, out: number): number;
  initialize(a: number, b: number, c: number, d: number): void;
  scan(at: number, bias: number, parent: number, scope: number, depthLeft: number, atRoot: boolean): Exit;
}

// The little that is used of WebAssembly, whose types otherwise come only with the DOM's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: unknown, imports: object) => { exports: KernelExports };
};

/** The one instance that all parses share. Nothing in it outlives a pass but what `owner` left there. */
export class Kernel {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly view: DataView;
  readonly state: Int32Array;
  readonly exports: KernelExports;
  /** The number of the driver whose window and cache are in memory. */
  owner = 0;
  /** Set only during a pass, so that the kernel keeps no document alive. */
  client: KernelClient | null = null;

  constructor() {
    const lookUp: KernelClient["lookUp"] = (kind, start, length, scope) =>
      (this.client as KernelClient).lookUp(kind, start, length, scope);
    const module = kernelSource.compiled ?? new WebAssembly.Module(kernelSource.bytes());
    const { exports } = new WebAssembly.Instance(module, { cache: { lookUp } });
    const random = (): number => (Math.random() * 0x100000000) | 0;
    exports.initialize(random(), random(), random(), random());
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.words = new Int32Array(exports.memory.buffer);
    this.view = new DataView(exports.memory.buffer);
    this.state = this.words.subarray(Address.State / 4);
    this.exports = exports;
  }
}

let kernel: Kernel | null | undefined;

/** WebAssembly's memory is little-endian everywhere, but typed arrays over it use the machine's own order. */
function isLittleEndian(): boolean {
  return new Uint8Array(Int32Array.of(1).buffer)[0] === 1;
}

/** Null where WebAssembly or its SIMD is missing or forbidden, and on a big-endian machine. */
export function sharedKernel(): Kernel | null {
  if (kernel === undefined) {
    try {
      kernel = isLittleEndian() ? new Kernel() : null;
    } catch {
      kernel = null;
    }
  }
  return kernel;
}
