// Waiting for the event loop must not depend on a timer: a program's tests may have put in timers that never fire.

const EMPTY_MODULE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/** Only Node's own `setImmediate` is trusted. It costs a tenth of what a channel does. */
function byImmediate(resume: () => void): boolean {
  if (typeof setImmediate !== "function") return false;
  const immediate = setImmediate(resume);
  if ("_onImmediate" in Object(immediate)) return true;
  globalThis.clearImmediate?.(immediate);
  return false;
}

/** Browsers hold back a chain of timeouts, but not of messages. */
function byMessage(resume: () => void): boolean {
  if (typeof MessageChannel !== "function") return false;
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener("message", () => {
    port1.close();
    resume();
  });
  port1.start();
  port2.postMessage(null);
  return true;
}

/** For a sandbox with neither, such as jsdom. The engine ends a compilation in a task of its own, whatever the timers do. */
function byTimeoutOrEngine(resume: () => void): void {
  const timeout = typeof setTimeout === "function" ? setTimeout(resume, 0) : null;
  const finish = (): void => {
    if (timeout !== null) clearTimeout(timeout);
    resume();
  };
  const { WebAssembly: engine } = globalThis as { WebAssembly?: { compile(bytes: Uint8Array): Promise<unknown> } };
  // A bare realm may have no way at all to wait, and then goes on at once.
  if (engine) engine.compile(Uint8Array.from(EMPTY_MODULE)).then(finish, () => timeout === null && resume());
  else if (timeout === null) resume();
}

/** Lets timers, input and output run, which awaiting a source that is always ready does not. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (!byImmediate(resolve) && !byMessage(resolve)) byTimeoutOrEngine(resolve);
  });
}
