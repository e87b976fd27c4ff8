export { compileSchema, Schema, type SchemaOptions, type SchemaSource, type ValidateOptions } from "./schema.js";
