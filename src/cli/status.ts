import { getSystemErrorMap } from "node:util";

export const enum Status {
  BadDocument = 1,
  /** The command could not do its work: a wrong flag, an unreadable file, a faulty query or schema. */
  BadUsage = 2,
}

/** Raises the exit status. The worst of several files counts. */
export function setStatus(status: Status): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

/** A failure that has no position in a document. */
export class Failure extends Error {
  constructor(
    readonly status: Status,
    message: string,
  ) {
    super(message);
  }
}

/** What went wrong, in words. Of a system's error that leaves out the code, the call and the path. */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno && getSystemErrorMap().get(errno)?.[1]) || message || String(error);
}
