// The library's messages name its options. On the command line they have to name the flags that stand for those.

import { htmlEntities } from "../entities.js";
import { flagFor, LIMITS } from "./parse-flags.js";

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/, and preserve keeps the source's; set the encoding option to .*/, "; convert the file to UTF-8 first"],
  [/the encoding option \("([\w-]+)"\)/, "--encoding $1"],
  [/the encoding option/, "--encoding"],
  [/unreadEntities: "keep"/, "--keep-entities"],
  [/entities: htmlEntities \(in deferdom\/entities\)/, "--html-entities"],
  [/the entities option/, "--html-entities"],
  [/repair: \["[\w-]+"\]/, "--repair"],
  [/the lenient option/, "--lenient"],
  [/the match (?="\{\*\})/, "--records "],
  [/^The match must be (.*), or a list of those/, "--records must be $1"],
  [/with records\(\)/, "with query --records"],
  [/pass its content, or use parseFile/, "give it as an argument"],
  [/; pass the bytes instead of a string|; write it with serializeToStream/, ""],
  [/^No namespace is bound to the prefix "_".*/s, "$&; the root element has no default namespace for it to stand for"],
  [/^A document has one root element, and it has already ended/, "$&; check and query read several with --multiple"],
];

const RESOLVE_OPTION = /pass the resolve option to read it|the resolve option did not supply it/;

function folderFlagFor(code: string): string {
  if (code === "unread-include") return "--include-dir";
  return code.startsWith("unread-") ? "--dtd-dir" : "--schema-dir";
}

/** For a fault in text that `--repair` does not apply to. */
export function withoutRepairAdvice(reason: string): string {
  return reason.replace(/; repair: \[[^;]*/, "");
}

/** For a fault in a schema or a catalog, which the flags for reading documents do not apply to. */
export function withoutReadingAdvice(reason: string): string {
  return withoutRepairAdvice(reason).replace(/; if it is one of HTML's[^;]*|: pass the resolve option to read it/g, "");
}

/** Here the table is at hand, so `--html-entities` is advised only where it helps. */
function withEntityAdvice(reason: string, code: string): string {
  const name = /^The entity "(.*?)" is not declared/.exec(reason)?.[1];
  if (name === undefined) return reason;
  if (Object.hasOwn(htmlEntities, name))
    return reason.replace("if it is one of HTML's, pass", "it is one of HTML's: pass");
  const canBeKept = code === "unread-entity" && !reason.includes("is kept");
  return reason.replace(/; if it is one of HTML's[^;]*/, canBeKept ? "; --keep-entities keeps the reference" : "");
}

export function inTermsOfFlags(reason: string, code = ""): string {
  return REWORDINGS.reduce((text, [option, flag]) => text.replace(option, flag), withEntityAdvice(reason, code))
    .replace(RESOLVE_OPTION, `name its folder with ${folderFlagFor(code)}, or use --catalog`)
    .replace(/\blimits\.(\w+)/g, (whole, limit) => (Object.hasOwn(LIMITS, limit) ? flagFor(limit) : whole));
}
