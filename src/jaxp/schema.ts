export type { SchemaOption as Schema } from "../parser/options.js";
