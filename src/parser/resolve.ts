import { type Content, type ResolveRequest, type Resolver, wrongOption } from "./options.js";

/** The input as text or a byte view; undefined if it is neither. Arrays of another realm pass too. */
export function asChunk(content: unknown): string | Uint8Array | undefined {
  if (typeof content === "string" || content instanceof Uint8Array) return content;
  if (ArrayBuffer.isView(content)) return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  const tag = Object.prototype.toString.call(content);
  return tag === "[object ArrayBuffer]" || tag === "[object SharedArrayBuffer]"
    ? new Uint8Array(content as ArrayBuffer)
    : undefined;
}

/** Resolves a reference against a base that is a URL or a plain path. */
export function resolveUri(reference: string, base: string | undefined): string {
  const hasScheme = (uri: string): boolean => /^[A-Za-z][A-Za-z\d+.-]+:/.test(uri);
  if (base === undefined || hasScheme(reference)) return reference;
  if (hasScheme(base)) {
    try {
      return new URL(reference, base).href;
    } catch {
      // A base such as urn:x has no path to resolve against.
      return reference;
    }
  }
  if (/^(?:[\\/]|[A-Za-z]:[\\/])/.test(reference)) return reference;
  const segments: string[] = [];
  for (const segment of [...base.split(/[\\/]/).slice(0, -1), ...reference.split("/")]) {
    if (segment === ".." && segments.length > 0 && segments.at(-1) !== ".." && segments.at(-1) !== "") segments.pop();
    else if (segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}

export interface Resource {
  content: string | Uint8Array;
  systemId: string | undefined;
}

/** Asks the caller's resolver. Null if there is none, or it declines. */
export function requestResource(resolve: Resolver | undefined, request: ResolveRequest): Resource | null {
  if (resolve === undefined || resolve === null) return null;
  if (typeof resolve !== "function")
    throw wrongOption("resolve", resolve, "a function, such as fileResolver(folder) (in deferdom/node)");
  const answer = resolve(request);
  if (answer === null || answer === undefined) return null;
  const found = answer as { content?: Content; systemId?: string };
  const content = asChunk(answer) ?? asChunk(found.content);
  if (content === undefined)
    throw new TypeError("resolve must return text, bytes, { content, systemId } or null, and not a promise");
  return {
    content,
    systemId: found.systemId ?? (request.systemId === null ? undefined : resolveUri(request.systemId, request.baseURI)),
  };
}
