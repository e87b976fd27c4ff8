// A stream is decoded before it is known where its documents end, so all of them have to be in the first one's encoding.

import { XmlError } from "../base/errors.js";
import { infoOf } from "../model/document-info.js";
import type { InputDecoder } from "../parser/input-decoder.js";
import type { Scanner } from "../parser/scanner.js";

function mismatch({ reader }: Scanner, decoder: InputDecoder): XmlError {
  return new XmlError(
    "encoding-mismatch",
    `This document's declaration does not say ${decoder.encoding}, which the stream began in; ` +
      "convert the documents to one encoding, and name it with the encoding option",
    reader.placeOf(0),
  );
}

/** For what was thrown while a later document's declaration was read. */
export function explainDeclarationFault(thrown: unknown, scanner: Scanner, decoder: InputDecoder): unknown {
  const isAboutLabel =
    thrown instanceof XmlError && ["encoding-mismatch", "unsupported-encoding"].includes(thrown.code);
  return isAboutLabel ? mismatch(scanner, decoder) : thrown;
}

/** A declaration that names no encoding stands for a form of Unicode. A bare root says nothing, and goes on as it is. */
export function checkImpliedEncoding(scanner: Scanner, decoder: InputDecoder): void {
  const isImplied = infoOf(scanner.store).declaration?.encoding === null;
  if (isImplied && !decoder.encoding?.startsWith("UTF-") && decoder.checkDeclared("UTF-8") !== undefined)
    throw mismatch(scanner, decoder);
}
