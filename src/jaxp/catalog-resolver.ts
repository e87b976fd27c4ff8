import { keepName } from "../base/class-names.js";
import { CatalogFiles } from "../node/catalog/catalog-files.js";
import { absoluteId } from "./external-access.js";
import { toFileId } from "./files.js";
import { LSInput } from "./ls/input-output.js";
import { InputSource } from "./sources.js";

type CatalogList = readonly (string | URL)[] | null;

/**
 * Xerces's resolver for OASIS XML Catalogs. It serves as an `EntityResolver` and as an `LSResourceResolver`. A catalog
 * is read when it is first needed, and never from the network; one that cannot be read is passed over.
 */
export class XMLCatalogResolver {
  static {
    keepName(XMLCatalogResolver, "XMLCatalogResolver");
  }

  private catalogs: string[] | null = null;
  private loaded: CatalogFiles | null = null;
  private useLiteralSystemId = true;

  /** `catalogs` are paths or `file:` URLs. */
  constructor(
    catalogs: CatalogList = null,
    private preferPublic = true,
  ) {
    this.setCatalogList(catalogs);
  }

  /** A copy of the list. */
  getCatalogList(): string[] | null {
    return this.catalogs && [...this.catalogs];
  }

  /** The catalogs are searched in this order. */
  setCatalogList(catalogs: CatalogList): void {
    this.catalogs = catalogs ? [catalogs].flat().map((catalog) => String(catalog ?? "")) : null;
    this.clear();
  }

  /** Forgets what was read, so that the next look-up reads the catalogs again. */
  clear(): void {
    this.loaded = null;
  }

  /** Whether `public` entries count beside a system id, where a catalog has no `prefer`. Default true. */
  getPreferPublic(): boolean {
    return this.preferPublic;
  }

  /** See `getPreferPublic`. */
  setPreferPublic(preferPublic: boolean): void {
    this.preferPublic = preferPublic;
  }

  /** Whether a relative system id is looked up as it is written, and not made absolute first. Default true. */
  getUseLiteralSystemId(): boolean {
    return this.useLiteralSystemId;
  }

  /** See `getUseLiteralSystemId`. */
  setUseLiteralSystemId(useLiteralSystemId: boolean): void {
    this.useLiteralSystemId = useLiteralSystemId;
  }

  /** The URL that the catalogs give for a system id, or null. */
  resolveSystem(systemId: string): string | null {
    return this.resolvePublic(null, systemId);
  }

  /** The URL that the catalogs give for an external identifier, or null. */
  resolvePublic(publicId: string | null, systemId: string | null): string | null {
    return this.files.findExternalId(publicId, systemId)?.url ?? null;
  }

  /** The URL that the catalogs give for any other URI, or null. */
  resolveURI(uri: string): string | null {
    return this.files.findUri(uri)?.url ?? null;
  }

  /** As an `EntityResolver`. */
  resolveEntity(publicId: string | null, systemId: string | null): InputSource | null {
    const match = this.files.findResource(publicId, systemId);
    if (match === null) return null;
    const source = new InputSource(match.url);
    source.setPublicId(publicId);
    return source;
  }

  /** As an `LSResourceResolver`. It also finds a schema by its namespace. */
  resolveResource(
    _type: string,
    namespaceURI: string | null,
    publicId: string | null,
    systemId: string | null,
    baseURI: string | null,
  ): LSInput | null {
    const base = baseURI ?? undefined;
    const match =
      this.files.findResource(publicId, this.useLiteralSystemId ? systemId : absoluteId(systemId, base)) ??
      this.files.findNamespace({ namespace: namespaceURI, systemId, baseURI: base });
    return match && Object.assign(new LSInput(), { publicId, systemId: match.url, baseURI });
  }

  private get files(): CatalogFiles {
    this.loaded ??= new CatalogFiles(this.catalogs?.filter(Boolean).map(toFileId) ?? []);
    this.loaded.prefersPublic = this.preferPublic;
    return this.loaded;
  }
}
