// Apart from the rest of the serializer, so that a function can check its options without loading that.

import type { OptionNames } from "../base/option-names.js";
import type { SerializeOptions } from "./options.js";

export const SERIALIZE_OPTION_NAMES: OptionNames<Omit<SerializeOptions, "control">> = {
  indent: true,
  newline: true,
  declaration: true,
  selfClosing: true,
  encoding: true,
  preserve: true,
  namespaces: true,
};
