import { nameInterface } from "./web-idl.js";

/** Web IDL §2.8.1: the names that have a legacy code, each with the name of its constant. */
export const CODES = {
  IndexSizeError: [1, "INDEX_SIZE_ERR"],
  DOMStringSizeError: [2, "DOMSTRING_SIZE_ERR"],
  HierarchyRequestError: [3, "HIERARCHY_REQUEST_ERR"],
  WrongDocumentError: [4, "WRONG_DOCUMENT_ERR"],
  InvalidCharacterError: [5, "INVALID_CHARACTER_ERR"],
  NoDataAllowedError: [6, "NO_DATA_ALLOWED_ERR"],
  NoModificationAllowedError: [7, "NO_MODIFICATION_ALLOWED_ERR"],
  NotFoundError: [8, "NOT_FOUND_ERR"],
  NotSupportedError: [9, "NOT_SUPPORTED_ERR"],
  InUseAttributeError: [10, "INUSE_ATTRIBUTE_ERR"],
  InvalidStateError: [11, "INVALID_STATE_ERR"],
  SyntaxError: [12, "SYNTAX_ERR"],
  InvalidModificationError: [13, "INVALID_MODIFICATION_ERR"],
  NamespaceError: [14, "NAMESPACE_ERR"],
  InvalidAccessError: [15, "INVALID_ACCESS_ERR"],
  ValidationError: [16, "VALIDATION_ERR"],
  TypeMismatchError: [17, "TYPE_MISMATCH_ERR"],
  SecurityError: [18, "SECURITY_ERR"],
  NetworkError: [19, "NETWORK_ERR"],
  AbortError: [20, "ABORT_ERR"],
  URLMismatchError: [21, "URL_MISMATCH_ERR"],
  QuotaExceededError: [22, "QUOTA_EXCEEDED_ERR"],
  TimeoutError: [23, "TIMEOUT_ERR"],
  InvalidNodeTypeError: [24, "INVALID_NODE_TYPE_ERR"],
  DataCloneError: [25, "DATA_CLONE_ERR"],
} as const;

type CodedName = keyof typeof CODES;
type Constants = { readonly [Name in CodedName as (typeof CODES)[Name][1]]: (typeof CODES)[Name][0] };

const NAMES = Object.keys(CODES) as CodedName[];

/** The codes by the names of their constants, as xmldom exports them. */
export const ExceptionCode = Object.fromEntries(NAMES.map((name) => [CODES[name][1], CODES[name][0]])) as Constants;

/** `Error`, with the constants on the class and on its instances. */
function errorWithConstants(): (new (message: string) => Error & Constants) & Constants {
  class CodedError extends Error {}
  Object.assign(CodedError.prototype, ExceptionCode);
  return Object.assign(CodedError, ExceptionCode) as never;
}

/** A refused DOM operation. It has both the WHATWG's `name` and the W3C's `code`. */
export class DOMException extends errorWithConstants() {
  static {
    nameInterface(DOMException, "DOMException");
  }

  readonly code: number;

  constructor(message?: string, name?: string);
  /** As in the W3C's bindings. */
  constructor(code: number, message?: string);
  constructor(first: string | number = "", second?: string) {
    super(typeof first === "number" ? (second ?? "") : first);
    this.name = (typeof first === "number" ? NAMES[first - 1] : second) ?? "Error";
    this.code = typeof first === "number" ? first : NAMES.indexOf(this.name as CodedName) + 1;
  }
}

/** @internal */
export function refuse(name: CodedName, message: string): never {
  throw new DOMException(message, name);
}
