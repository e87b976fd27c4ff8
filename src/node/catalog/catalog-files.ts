// XML Catalogs 1.1 §7: looks an identifier up in a list of catalog files.

import { readFileSync, statSync } from "node:fs";
import { XmlError } from "../../base/errors.js";
import type { ResolveRequest } from "../../parser/options.js";
import { isOnAnotherHost, pathOf, realPathOf, targetOf } from "../local-files.js";
import { type Entry, type EntryFile, parseEntryFile } from "./entry-file.js";
import { normalizePublicId, normalizeUri, unwrapUrn } from "./identifiers.js";
import { type Match, rewrite } from "./rewrite.js";

/** System identifiers and URIs go through the same steps, each with its own kinds of entry. */
const SYSTEM = { whole: "system", start: "rewriteSystem", end: "systemSuffix", delegate: "delegateSystem" } as const;
const URI = { whole: "uri", start: "rewriteURI", end: "uriSuffix", delegate: "delegateURI" } as const;

/** Its identifiers are normalised. */
interface Query {
  readonly kinds: typeof SYSTEM | typeof URI;
  readonly location?: string | undefined;
  readonly publicId?: string | undefined;
}

/** Starts the search anew, in these catalogs alone. */
interface Delegation {
  readonly catalogs: readonly string[];
  readonly query: Query;
}

/** Null ends the search without a match, and undefined goes on to the next file. */
type Outcome = Match | Delegation | null | undefined;

function longestFirst(entries: readonly Entry[] | undefined, matches: (entry: Entry) => boolean): Entry[] {
  return entries?.filter(matches).sort((a, b) => b.key.length - a.key.length) ?? [];
}

function delegation(entries: readonly Entry[], query: Query): Delegation | undefined {
  return entries.length === 0 ? undefined : { catalogs: entries.map(({ target }) => target), query };
}

// §7.1.2 and §7.2.2, steps 2 to 5
function matchLocation(file: EntryFile, { kinds, location }: Query): Outcome {
  if (location === undefined) return undefined;
  const starts = ({ key }: Entry): boolean => location.startsWith(key);
  const whole = file[kinds.whole]?.find(({ key }) => key === location);
  if (whole) return { url: whole.target };
  const [rule] = longestFirst(file[kinds.start], starts);
  if (rule) return rewrite(rule.target, location.slice(rule.key.length));
  const [suffix] = longestFirst(file[kinds.end], ({ key }) => location.endsWith(key));
  if (suffix) return { url: suffix.target };
  return delegation(longestFirst(file[kinds.delegate], starts), { kinds, location });
}

// §7.1.2 steps 6 and 7
function matchPublicId(file: EntryFile, { kinds, location, publicId }: Query, prefersPublic: boolean): Outcome {
  if (publicId === undefined) return undefined;
  const counts = (entry: Entry): boolean => location === undefined || (entry.prefersPublic ?? prefersPublic);
  const whole = file.public?.find((entry) => entry.key === publicId && counts(entry));
  if (whole) return { url: whole.target };
  const delegates = longestFirst(file.delegatePublic, (entry) => publicId.startsWith(entry.key) && counts(entry));
  return delegation(delegates, { kinds, publicId });
}

/** A list of catalogs. Each file is read once, when a search first reaches it. */
export class CatalogFiles {
  /** Why files were passed over. */
  readonly failures: string[] = [];
  /** For entries that no `prefer` attribute covers. */
  prefersPublic = true;
  private readonly files = new Map<string, EntryFile>();

  constructor(private readonly urls: readonly string[]) {}

  /** Reads the listed files now, and throws where a search would pass one over. */
  readListed(): void {
    for (const url of this.urls) this.files.set(url, parseEntryFile(readFileSync(new URL(url)), url));
  }

  // §7.1.1
  findExternalId(publicId: string | null | undefined, systemId: string | null | undefined): Match | null {
    const given = publicId ? (unwrapUrn(publicId) ?? normalizePublicId(publicId)) : undefined;
    const wrapped = systemId ? unwrapUrn(systemId) : undefined;
    const location = systemId && wrapped === undefined ? normalizeUri(systemId) : undefined;
    return this.search({ kinds: SYSTEM, location, publicId: given ?? wrapped });
  }

  // §7.2.1
  findUri(uri: string): Match | null {
    if (unwrapUrn(uri) !== undefined) return this.findExternalId(uri, null);
    return this.search({ kinds: URI, location: normalizeUri(uri) });
  }

  /** Catalogs in use list DTDs, schemas and includes under either kind of entry, so both are tried. */
  findResource(publicId: string | null, systemId: string | null): Match | null {
    return this.findExternalId(publicId, systemId) ?? (systemId ? this.findUri(systemId) : null);
  }

  /** A schema that is where it is said to be comes first: an include has the namespace of the schema that holds it. */
  findNamespace({
    namespace,
    systemId,
    baseURI,
  }: Pick<ResolveRequest, "namespace" | "systemId" | "baseURI">): Match | null {
    const match = namespace ? this.findUri(namespace) : null;
    const path = match === null || systemId === null ? undefined : pathOf(targetOf(systemId, baseURI));
    return path !== undefined && !isOnAnotherHost(path) && realPathOf(path) !== undefined ? null : match;
  }

  private search(first: Query): Match | null {
    let query = first;
    let pending = [...this.urls];
    // Catalogs may name each other. Asking one the same again could only go round in a circle.
    const asked = new Set<string>();
    for (let url = pending.shift(); url !== undefined; url = pending.shift()) {
      const question = `${query.location === undefined} ${query.publicId === undefined} ${url}`;
      if (asked.has(question)) continue;
      asked.add(question);
      const file = this.fileAt(url);
      let outcome = matchLocation(file, query);
      if (outcome === undefined) outcome = matchPublicId(file, query, this.prefersPublic);
      if (outcome === undefined) pending = (file.nextCatalog ?? []).map(({ target }) => target).concat(pending);
      else if (outcome === null || "url" in outcome) return outcome;
      else {
        pending = [...outcome.catalogs];
        query = outcome.query;
      }
    }
    return null;
  }

  private fileAt(url: string): EntryFile {
    const file = this.files.get(url) ?? this.readOrPassOver(url);
    this.files.set(url, file);
    return file;
  }

  // §8: a catalog that cannot be read counts as empty.
  private readOrPassOver(url: string): EntryFile {
    const path = pathOf(url);
    let reason = "it is not a local file";
    try {
      if (path !== undefined && !isOnAnotherHost(path) && statSync(path).isFile())
        return parseEntryFile(readFileSync(path), url);
    } catch (error) {
      reason = error instanceof XmlError ? error.message : String((error as NodeJS.ErrnoException).code);
    }
    this.failures.push(`the catalog ${path ?? url} was passed over: ${reason}`);
    return {};
  }
}
