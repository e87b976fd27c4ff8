import { keepName } from "../../base/class-names.js";
import type { Callback } from "../callback.js";
import { absoluteId } from "../external-access.js";
import { toFileIdAt, toSystemId } from "../files.js";
import { type CallerInput, inputOf } from "../input.js";
import type { OutputStream, Writer } from "../results.js";
import { type Bytes, InputSource, type StringReader } from "../sources.js";
import { bean } from "./bean.js";

/** The first of these that is set gets read: `characterStream`, `byteStream`, `stringData`, `systemId`. */
export class LSInput extends bean({
  characterStream: null as string | StringReader | null,
  byteStream: null as Bytes | null,
  stringData: null as string | null,
  systemId: null as string | null,
  publicId: null as string | null,
  baseURI: null as string | null,
  encoding: null as string | null,
  certifiedText: false,
}) {
  static {
    keepName(LSInput, "LSInput");
  }
}

/** The first of these that is set gets written to: `characterStream`, `byteStream`, `systemId`. */
export class LSOutput extends bean({
  characterStream: null as Writer | null,
  byteStream: null as OutputStream | null,
  systemId: null as string | null,
  encoding: null as string | null,
}) {
  static {
    keepName(LSOutput, "LSOutput");
  }
}

/** `type` is the URI of the schema language. `systemId` is as the document has it. Null leaves it to the usual rules. */
export type LSResourceResolver = Callback<
  "resolveResource",
  (
    type: string,
    namespaceURI: string | null,
    publicId: string | null,
    systemId: string | null,
    baseURI: string | null,
  ) => Partial<LSInput> | null | undefined
>;

/** Null if there is nothing to read. */
export function inputOfLS(input: Partial<LSInput>): CallerInput | null {
  const { characterStream, byteStream, stringData, systemId, publicId, baseURI, encoding } = input;
  const source = new InputSource(byteStream);
  source.setCharacterStream(characterStream ?? (byteStream ? null : (stringData ?? null)));
  const base = baseURI ? toSystemId(baseURI) : undefined;
  if (systemId) source.setSystemId(source.isEmpty() ? toFileIdAt(systemId, base) : absoluteId(systemId, base));
  if (source.isEmpty()) return null;
  if (!systemId) source.setSystemId(base ?? null);
  source.setPublicId(publicId ?? null);
  source.setEncoding(encoding ?? null);
  return inputOf(source);
}
