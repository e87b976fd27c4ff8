export { serialize, serializeToBytes, serializeToStream, XMLSerializer } from "../dom/xml-serializer.js";
export type { SerializeOptions } from "../serializer/options.js";
