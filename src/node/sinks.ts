// The ways in which output reaches a destination.

import fs from "node:fs";
import { promisify } from "node:util";
import { nextTurn } from "../stream/next-turn.js";
import { type Destination, hasCode } from "./destination.js";
import { ignoreRefusedSync, overwrite } from "./overwrite.js";
import { TemporaryFile } from "./temporary-file.js";

/** It gets writes and a flush, all of one kind, then `commit` if they went well, and always `close`. */
export interface Sink {
  write(chunk: Uint8Array): Promise<void>;
  writeSync(chunk: Uint8Array): void;
  flush?(): Promise<void>;
  flushSync?(): void;
  commit?(): void;
  /** Leaves no trace, at once, even while a write is under way. */
  abandon?(): void;
  close?(): void;
}

const writeAll = (descriptor: number, chunk: Uint8Array): Promise<void> => promisify(fs.writeFile)(descriptor, chunk);

function replacingSink(file: TemporaryFile, old: fs.Stats | undefined): Sink {
  const { descriptor } = file;
  return {
    write: (chunk) => writeAll(descriptor, chunk),
    writeSync: (chunk) => fs.writeFileSync(descriptor, chunk),
    async flush() {
      if (old !== undefined) file.copyPermissions(old);
      await promisify(fs.fsync)(descriptor).catch(ignoreRefusedSync);
    },
    flushSync() {
      if (old !== undefined) file.copyPermissions(old);
      try {
        fs.fsyncSync(descriptor);
      } catch (error) {
        ignoreRefusedSync(error);
      }
    },
    commit: () => file.replaceTarget(),
    abandon: () => file.remove(),
    close: () => file.close(),
  };
}

/** Leaves the file alone until all the output exists. */
function overwritingSink(path: string): Sink {
  const chunks: Uint8Array[] = [];
  const keep = (chunk: Uint8Array): void => void chunks.push(new Uint8Array(chunk));
  return {
    write(chunk) {
      keep(chunk);
      return nextTurn();
    },
    writeSync: keep,
    commit: () => overwrite(path, chunks),
  };
}

function streamSink(path: string, flags: string): Sink {
  let descriptor: number | undefined;
  return {
    async write(chunk) {
      descriptor ??= await promisify(fs.open)(path, flags);
      await writeAll(descriptor, chunk);
    },
    writeSync(chunk) {
      descriptor ??= fs.openSync(path, flags);
      fs.writeFileSync(descriptor, chunk);
    },
    // Even without output, the reader of a pipe waits for its end.
    flush() {
      return this.write(new Uint8Array(0));
    },
    flushSync() {
      this.writeSync(new Uint8Array(0));
    },
    close: () => descriptor !== undefined && fs.closeSync(descriptor),
  };
}

/** A descriptor that others share may be one that refuses to wait. This gives what it did not take. */
function writeSome(descriptor: number, bytes: Uint8Array): Uint8Array {
  try {
    return bytes.subarray(fs.writeSync(descriptor, bytes));
  } catch (error) {
    if (!hasCode(error, "EAGAIN")) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    return bytes;
  }
}

function descriptorSink(descriptor: number): Sink {
  return {
    async write(chunk) {
      for (let rest = chunk; rest.length > 0; await nextTurn()) rest = writeSome(descriptor, rest);
    },
    writeSync(chunk) {
      for (let rest = chunk; rest.length > 0; ) rest = writeSome(descriptor, rest);
    },
  };
}

export function openSink(destination: Destination, atomic: boolean): Sink {
  if (destination.kind === "descriptor") return descriptorSink(destination.descriptor);
  if (destination.kind === "stream") return streamSink(destination.path, destination.appends ? "a" : "w");
  if (destination.kind === "file" && atomic) {
    const file = TemporaryFile.beside(destination.path, destination.old);
    if (file !== undefined) return replacingSink(file, destination.old);
  }
  return overwritingSink(destination.path);
}
