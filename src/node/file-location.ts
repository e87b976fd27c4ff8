import { describeValue } from "../base/errors.js";

/** A path as it is, but a `file:` URL as an object even if it came as text, as a `documentURI` does. */
export function fileLocation(path: string | URL): string | URL {
  if (typeof path === "string") return /^file:\//i.test(path) ? new URL(path) : path;
  // Node takes the bytes of a path too.
  if (ArrayBuffer.isView(path) || "href" in Object(path)) return path;
  throw new TypeError(`The file must be given by its path or its file: URL, not by ${describeValue(path)}`);
}
