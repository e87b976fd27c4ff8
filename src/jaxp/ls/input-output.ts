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
  /** The XML as text. */
  characterStream: null as string | StringReader | null,
  /** The XML as bytes. */
  byteStream: null as Bytes | null,
  /** The XML as a string. */
  stringData: null as string | null,
  /** The path or `file:` URL to read; or, beside content, where that came from. */
  systemId: null as string | null,
  /** The input's public identifier. */
  publicId: null as string | null,
  /** What a relative `systemId` is resolved against. */
  baseURI: null as string | null,
  /** Overrides what the bytes declare. */
  encoding: null as string | null,
  /** Has no effect. */
  certifiedText: false,
}) {
  /** Gives `characterStream`. */
  declare getCharacterStream: () => LSInput["characterStream"];
  /** Sets `characterStream`. */
  declare setCharacterStream: (value: LSInput["characterStream"]) => void;
  /** Gives `byteStream`. */
  declare getByteStream: () => LSInput["byteStream"];
  /** Sets `byteStream`. */
  declare setByteStream: (value: LSInput["byteStream"]) => void;
  /** Gives `stringData`. */
  declare getStringData: () => LSInput["stringData"];
  /** Sets `stringData`. */
  declare setStringData: (value: LSInput["stringData"]) => void;
  /** Gives `systemId`. */
  declare getSystemId: () => LSInput["systemId"];
  /** Sets `systemId`. */
  declare setSystemId: (value: LSInput["systemId"]) => void;
  /** Gives `publicId`. */
  declare getPublicId: () => LSInput["publicId"];
  /** Sets `publicId`. */
  declare setPublicId: (value: LSInput["publicId"]) => void;
  /** Gives `baseURI`. */
  declare getBaseURI: () => LSInput["baseURI"];
  /** Sets `baseURI`. */
  declare setBaseURI: (value: LSInput["baseURI"]) => void;
  /** Gives `encoding`. */
  declare getEncoding: () => LSInput["encoding"];
  /** Sets `encoding`. */
  declare setEncoding: (value: LSInput["encoding"]) => void;
  /** Gives `certifiedText`. */
  declare getCertifiedText: () => LSInput["certifiedText"];
  /** Sets `certifiedText`. */
  declare setCertifiedText: (value: LSInput["certifiedText"]) => void;

  static {
    keepName(LSInput, "LSInput");
  }
}

/** The first of these that is set gets written to: `characterStream`, `byteStream`, `systemId`. */
export class LSOutput extends bean({
  /** An object whose `write` gets text. */
  characterStream: null as Writer | null,
  /** An object whose `write` gets bytes. */
  byteStream: null as OutputStream | null,
  /** The path or `file:` URL to write. */
  systemId: null as string | null,
  /** By default that of the document's input, or else UTF-8. */
  encoding: null as string | null,
}) {
  /** Gives `characterStream`. */
  declare getCharacterStream: () => LSOutput["characterStream"];
  /** Sets `characterStream`. */
  declare setCharacterStream: (value: LSOutput["characterStream"]) => void;
  /** Gives `byteStream`. */
  declare getByteStream: () => LSOutput["byteStream"];
  /** Sets `byteStream`. */
  declare setByteStream: (value: LSOutput["byteStream"]) => void;
  /** Gives `systemId`. */
  declare getSystemId: () => LSOutput["systemId"];
  /** Sets `systemId`. */
  declare setSystemId: (value: LSOutput["systemId"]) => void;
  /** Gives `encoding`. */
  declare getEncoding: () => LSOutput["encoding"];
  /** Sets `encoding`. */
  declare setEncoding: (value: LSOutput["encoding"]) => void;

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
