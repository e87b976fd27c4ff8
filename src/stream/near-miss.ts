// A match that finds nothing is most often one that a prefix, a namespace or a level keeps from the elements it was meant for.

import { abridge, listChoices, XmlError } from "../base/errors.js";
import type { Name } from "../deferred/names.js";
import type { Settings } from "../parser/options.js";
import type { InputPlace } from "../parser/reader.js";
import { localPart, type RecordMatch } from "./record-path.js";

let hasUsedConsole = false;

/** The warning about an element that has the local name of one of the patterns, and yet did not match. */
export function nearMiss(
  { paths }: RecordMatch,
  element: Name,
  ancestors: readonly Name[],
  place: InputPlace,
): XmlError {
  const wanted = listChoices(paths.map(({ text }) => `"${text}"`));
  const namespace = element.namespaceURI === null ? "" : ` in the namespace "${abridge(element.namespaceURI)}"`;
  const path = [...ancestors, element].map(({ qName }) => `/${abridge(qName)}`).join("");
  return new XmlError(
    "no-match",
    `Nothing matched ${wanted}, but there is a <${abridge(element.qName)}>${namespace} at ${abridge(path, 200)}; ` +
      `the match "{*}${abridge(localPart(element))}" finds it in any namespace and at any depth`,
    { ...place, path, severity: "warning" },
  );
}

/** Whoever has no `onError` would be left with an empty loop and no clue. They are told once, so no log fills up. */
export function reportNearMiss(warning: XmlError, settings: Settings): void {
  if (settings.options.onError) settings.report(warning);
  else if (!hasUsedConsole) {
    hasUsedConsole = true;
    globalThis.console?.warn(`deferdom: ${warning.message}`);
  }
}
