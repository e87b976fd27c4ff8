import { isNCName } from "../../base/characters.js";
import { refuseOption } from "../options.js";

/** What `canonicalize` writes, but for the nodes that it leaves out. */
export interface CanonicalForm {
  /** Canonical XML `"1.0"`, the default, or `"1.1"`; or Exclusive XML Canonicalization, which most signatures use. */
  method?: "1.0" | "1.1" | "exclusive" | undefined;
  /** Keeps comments. Default false. */
  comments?: boolean | undefined;
  /** For `"exclusive"`: the signature's InclusiveNamespaces PrefixList. `"#default"` is the default namespace. */
  inclusivePrefixes?: readonly string[] | undefined;
}

/** @internal */
export function checkForm({ method, comments, inclusivePrefixes }: CanonicalForm): void {
  if (method !== undefined && method !== "1.0" && method !== "1.1" && method !== "exclusive")
    refuseOption("method", '"1.0", "1.1" or "exclusive"', method);
  if (comments !== undefined && typeof comments !== "boolean") refuseOption("comments", "true or false", comments);
  if (inclusivePrefixes === undefined) return;
  const isPrefix = (prefix: unknown): boolean =>
    typeof prefix === "string" && (prefix === "" || prefix === "#default" || isNCName(prefix));
  if (!Array.isArray(inclusivePrefixes) || !inclusivePrefixes.every(isPrefix))
    refuseOption("inclusivePrefixes", 'an array of prefixes, such as ["xs", "#default"]', inclusivePrefixes);
  if (method !== "exclusive" && inclusivePrefixes.length > 0)
    throw new TypeError('The inclusivePrefixes option needs method: "exclusive"');
}
