import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { fileResolver } from "../node/file-resolver.js";
import { isBelow } from "../node/local-files.js";
import type { Resolved, ResolveRequest } from "../parser/options.js";
import type { ParserConfiguration } from "./configuration.js";
import { XMLConstants } from "./constants.js";
import { IOException } from "./exceptions.js";
import { Feature } from "./features.js";
import { isHttp, localPath } from "./files.js";
import { readInput } from "./input.js";

export type ResourceKind = ResolveRequest["kind"];

/** Why something was not read. */
export interface Refusal {
  /** What the caller can do about it. */
  readonly remedy: string;
  /** The caller asked for it not to be read. */
  readonly isWanted: boolean;
}

/**
 * Decides, during one parse, which of the things that a document names get read: what the caller's
 * resolver supplies, and files in or below the folder of something that the caller named.
 */
export class ExternalAccess {
  /** For each resource that was read, the folder that what it names must be in. */
  private readonly folders = new Map<string | undefined, string>();
  private readonly refusals = new Map<ResourceKind, Refusal>();

  constructor(private readonly configuration: ParserConfiguration) {}

  /** Notes a resource that the caller named. */
  admit(systemId: string | undefined): void {
    const path = localPath(systemId);
    if (path !== undefined) this.folders.set(systemId, /[\\/]$/.test(path) ? path : dirname(path));
  }

  lastRefusal(kind: ResourceKind): Refusal | undefined {
    return this.refusals.get(kind);
  }

  resolve(request: ResolveRequest, isParameterEntity = false): Resolved | null {
    try {
      return this.read(request, isParameterEntity);
    } catch (error) {
      if (request.kind !== "include" || !(error instanceof IOException)) throw error;
      // A fallback may make up for it.
      return this.refuse(request, error.message);
    }
  }

  private read(request: ResolveRequest, isParameterEntity: boolean): Resolved | null {
    const { features, resolver, asksResolverForEntities } = this.configuration;
    const feature = this.switchFor(request.kind, isParameterEntity);
    const isOff = feature !== undefined && !features.isOn(feature);
    const isWanted = isOff && features.isTurnedOff(feature);
    const supplied = isWanted || (isOff && !asksResolverForEntities) ? null : (resolver?.(request) ?? null);
    if (supplied !== null) {
      this.admit(supplied.systemId);
      const content = readInput(supplied);
      if (supplied.systemId !== undefined) return { content, systemId: supplied.systemId };
      return { content, systemId: this.inheritFolder(request) };
    }
    if (isOff) return this.refuse(request, `turn on the feature ${feature} to read it`, isWanted);
    return this.readFile(request);
  }

  private switchFor(kind: ResourceKind, isParameterEntity: boolean): Feature | undefined {
    if (kind === "entity") return Feature.GeneralEntities;
    if (isParameterEntity) return Feature.ParameterEntities;
    // As in Xerces, a validating parser reads the DTD whatever the feature says.
    return kind === "dtd" && !this.configuration.validatesDtd ? Feature.LoadExternalDtd : undefined;
  }

  /**
   * For content that the resolver supplied without a system id. It counts as being where the document said it was, but
   * may only name files in the folder that the referring document could. Returns that location.
   */
  private inheritFolder({ systemId, baseURI }: ResolveRequest): string | undefined {
    const location = absoluteId(systemId, baseURI) ?? undefined;
    const folder = this.folders.get(baseURI);
    if (folder !== undefined && location !== undefined) this.folders.set(location, folder);
    return location;
  }

  private readFile(request: ResolveRequest): Resolved | null {
    const property = request.kind === "schema" ? XMLConstants.ACCESS_EXTERNAL_SCHEMA : XMLConstants.ACCESS_EXTERNAL_DTD;
    const allowsFiles = /(?:^|,)\s*(?:all|file)\s*(?:,|$)/i.test(String(this.configuration.getProperty(property)));
    // Includes have a switch of their own, which is on.
    if (!allowsFiles && request.kind !== "include") {
      return this.refuse(request, `add "file" to the property ${property} to read it`, true);
    }
    const supply = `supply it with ${this.configuration.resolverName}`;
    if (isHttp(absoluteId(request.systemId, request.baseURI) ?? "")) {
      return this.refuse(request, `nothing that a document names is fetched from the network; ${supply}`);
    }
    const folder = this.folderFor(request);
    if (folder === undefined) {
      return this.refuse(request, `the document has no folder; give it a file's system id, or ${supply}`);
    }
    const file = existsSync(folder) ? fileResolver(folder)(request) : null;
    if (file === null || file === undefined) {
      return this.refuse(request, `it is not a file in or below the folder ${folder}; put it there, or ${supply}`);
    }
    this.folders.set((file as { systemId: string }).systemId, folder);
    return file;
  }

  /** An `xml:base` can give an include a base that is no resource's. It may then read what any of them may. */
  private folderFor({ kind, systemId, baseURI }: ResolveRequest): string | undefined {
    const own = this.folders.get(baseURI);
    if (own !== undefined || kind !== "include") return own;
    const path = localPath(absoluteId(systemId, baseURI) ?? undefined);
    const folders = [...new Set(this.folders.values())];
    return folders.find((folder) => path !== undefined && isBelow(folder, path)) ?? folders[0];
  }

  private refuse(request: ResolveRequest, remedy: string, isWanted = false): null {
    this.refusals.set(request.kind, { remedy, isWanted });
    return null;
  }
}

/** The identifier as a URL if its base is known, and otherwise as written. */
export function absoluteId(systemId: string | null, baseURI: string | undefined): string | null {
  return systemId !== null && URL.canParse(systemId, baseURI) ? new URL(systemId, baseURI).href : systemId;
}
