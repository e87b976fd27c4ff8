import { characterEntities } from "character-entities";

/**
 * The named characters of HTML, such as `nbsp` and `mdash`, for the `entities` option. Feeds, EPUBs and XHTML pages use
 * them without a DTD that declares them.
 */
export const htmlEntities: Readonly<Record<string, string>> = /* @__PURE__ */ Object.freeze(characterEntities);
