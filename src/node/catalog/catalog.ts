import { dirname, normalize } from "node:path";
import { noteMiss } from "../../parser/misses.js";
import type { ResolveRequest, Resolver } from "../../parser/options.js";
import { asUrl, type FoundFile, isOnAnotherHost, pathOf, readBelow, realPathOf, targetOf } from "../local-files.js";
import { CatalogFiles } from "./catalog-files.js";
import type { Match } from "./rewrite.js";

/** The identifiers of a DTD or an entity, or any other URI, such as a schema's location or namespace. */
export type CatalogQuery = { publicId?: string | null; systemId?: string | null } | { uri: string };

/** OASIS XML Catalogs 1.1, which map the identifiers in documents to other locations. */
export interface Catalog {
  /** The absolute URL that the catalog gives, or null. What it names is not opened, and need not exist. */
  lookup(query: CatalogQuery): string | null;
  /**
   * A `resolve` option. It reads the local file that the catalog names, and what such a file refers to in its own
   * folder and below. It declines all else.
   */
  readonly resolve: Resolver;
}

/** Reads what a catalog names, and remembers which folder each of those files may refer to. */
class CatalogReader {
  private readonly folders = new Map<string, string>();

  constructor(private readonly files: CatalogFiles) {}

  read(request: ResolveRequest): FoundFile | null {
    const { files } = this;
    const { publicId, systemId, baseURI } = request;
    const target = systemId === null ? undefined : targetOf(systemId, baseURI);
    const match =
      files.findResource(publicId, systemId) ??
      (target === undefined || target.href === systemId ? null : files.findResource(null, target.href));
    const found =
      this.readMatch(match, request) ??
      this.readNeighbour(target, request) ??
      this.readMatch(files.findNamespace(request), request);
    if (found !== null) return found;
    if (match === null) noteMiss(request, "the catalog has no entry for it");
    for (const failure of files.failures.slice(0, 3)) noteMiss(request, failure);
    return null;
  }

  private readMatch(match: Match | null, request: ResolveRequest): FoundFile | null {
    if (match === null) return null;
    const written = pathOf(match.url);
    const isLocal = written !== undefined && !isOnAnotherHost(written);
    const path = isLocal ? realPathOf(written) : undefined;
    if (written === undefined || path === undefined) {
      noteMiss(
        request,
        `the catalog names ${isLocal ? `${written}, which does not exist` : `${match.url}, which is not a local file`}`,
      );
      return null;
    }
    const found = readBelow(match.folder ?? dirname(path), new URL(match.url), request);
    return this.admit(found, match.folder ?? realPathOf(dirname(written)));
  }

  private readNeighbour(target: URL | undefined, request: ResolveRequest): FoundFile | null {
    const referrer = pathOf(request.baseURI);
    const folder = referrer === undefined ? undefined : this.folders.get(normalize(referrer));
    return folder === undefined || target === undefined ? null : this.admit(readBelow(folder, target, request), folder);
  }

  /** By path and not by URL, since documents can spell the URL of one file in any number of ways. */
  private admit(file: FoundFile | null, folder: string | undefined): FoundFile | null {
    if (file !== null && folder !== undefined) this.folders.set(normalize(pathOf(file.systemId) as string), folder);
    return file;
  }
}

/**
 * Reads catalogs, which are searched in the order given, and throws if one is missing or is no catalog. Those that they
 * name are read when a search reaches them, and never from the network.
 */
export function loadCatalog(paths: string | URL | readonly (string | URL)[]): Catalog {
  const urls = [paths].flat().map((path) => {
    if (!path || /^\ufeff?\s*</.test(String(path)))
      throw new TypeError("loadCatalog takes the path of a catalog file, or an array of paths");
    const url = asUrl(path);
    if (url.protocol !== "file:") throw new TypeError(`A catalog must be a local file, and ${url} is none`);
    return url.href;
  });
  const files = new CatalogFiles(urls);
  files.readListed();
  const reader = new CatalogReader(files);
  return {
    lookup(query) {
      if (typeof query !== "object" || query === null)
        throw new TypeError("lookup takes { publicId, systemId } or { uri }");
      const { uri, publicId, systemId } = query as Partial<Record<"uri" | "publicId" | "systemId", string>>;
      return (uri ? files.findUri(String(uri)) : files.findExternalId(publicId, systemId))?.url ?? null;
    },
    resolve: (request) => reader.read(request),
  };
}
