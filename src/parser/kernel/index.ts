export { countLineEnds } from "./lines";
export { skipLongValue } from "./long-values";
export { initialize, scan } from "./scan";
export { measureUtf16, narrowUtf16 } from "./utf16";
