// What suites are made of. A suite is a script in bench/suites; suites/dtd.mjs is a short one to copy.
export { generate, generatedFile, KINDS } from "./documents.mjs";
export { benchmarkFiles, debianPackage, standardFile } from "./files.mjs";
export { inFreshProcess, memoryInUse, retained, time } from "./measure.mjs";
export { agree, compare, geometricMean, megabytesPerSecond, note, table, target } from "./report.mjs";
export { quick } from "./settings.mjs";
