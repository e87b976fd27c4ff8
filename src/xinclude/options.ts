import type { ParseOptions } from "../parser/options.js";

/** The parse options apply to each included file as it is read, but `baseURI` is that of the including document. */
export interface XIncludeOptions extends Omit<ParseOptions, "entityReferenceNodes" | "borrow"> {
  /** Gives an included element an `xml:base`, so that its relative links keep their meaning. Default true. */
  fixupBase?: boolean;
  /** Gives an included element an `xml:lang` where its language is not that of its new parent. Default true. */
  fixupLanguage?: boolean;
}
