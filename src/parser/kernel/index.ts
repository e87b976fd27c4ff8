export { skipRun } from "./runs";
export { initialize, scan } from "./scan";
export { measureUtf16, narrowUtf16 } from "./utf16";
