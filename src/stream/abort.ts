import type { AbortSignalLike } from "./options.js";

export function throwIfAborted(signal: AbortSignalLike | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/**
 * Settles as `work` does, or rejects as soon as the signal aborts. The work then goes on unheard, for it may be stuck in
 * the system, and has to clean up after itself. `onAbort` is for what cannot wait for that.
 */
export async function unlessAborted<T>(
  signal: AbortSignalLike | undefined,
  work: () => Promise<T>,
  onAbort?: () => void,
): Promise<T> {
  if (!signal) return work();
  throwIfAborted(signal);
  let listener = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      listener = () => {
        reject(signal.reason);
        onAbort?.();
      };
      signal.addEventListener("abort", listener);
      work().then(resolve, reject);
    });
  } finally {
    signal.removeEventListener("abort", listener);
  }
}
