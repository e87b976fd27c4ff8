export { countLineEnds } from "./lines";
export { skipRun } from "./long-values";
export { initialize, scan } from "./scan";
export { measureUtf16, narrowUtf16 } from "./utf16";
