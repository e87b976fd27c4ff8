import type { OptionNames } from "../base/option-names.js";
import { PARSE_OPTION_NAMES, type ParseOptions, wrongOption } from "../parser/options.js";

/** How far a parse has come, as `onProgress` hears it. */
export interface Progress {
  /** How much of the source was parsed, or of the output written. Text counts as UTF-8. */
  bytes: number;
  /** Known for a file that is read, and for a source that is one array of bytes. */
  totalBytes: number | undefined;
}

/** What is used of an `AbortSignal`. */
export interface AbortSignalLike {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** The options of `parse`, with those for cancelling a stream and following its progress. */
export interface StreamOptions extends ParseOptions {
  /** Stops the parse, which rejects with the signal's reason. */
  signal?: AbortSignalLike;
  /** Called after each slice of 64 KiB or less. */
  onProgress?: (progress: Progress) => void;
}

/** The keys that only `StreamOptions` has, with those of `ParseOptions`. */
export function streamOptionNames(): typeof PARSE_OPTION_NAMES & OptionNames<Omit<StreamOptions, keyof ParseOptions>> {
  return { ...PARSE_OPTION_NAMES, signal: true, onProgress: true };
}

export function checkStreamOptions({ signal, onProgress }: Pick<StreamOptions, "signal" | "onProgress">): void {
  if (signal && typeof signal.addEventListener !== "function")
    throw wrongOption("signal", signal, "an AbortSignal, such as a controller's signal");
  if (onProgress && typeof onProgress !== "function") throw wrongOption("onProgress", onProgress, "a function");
}
