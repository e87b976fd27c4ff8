// Builds the peers that are not JavaScript. Each function returns a `measure(path)`, or null where it cannot be built.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { debianPackage } from "../files.mjs";
import { BENCH, DATA } from "../folders.mjs";
import { BUDGET } from "../measure.mjs";
import { note } from "../report.mjs";

const BUILT = join(DATA, "native");

const run = (program, args) => execFileSync(program, args, { encoding: "utf8", stdio: "pipe" });
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Calls `compile(packageFolder, sourcePath)` if the product is stale. Returns the package's folder, or null. */
function build({ peer, packageName, source, product }, compile) {
  const sourcePath = join(BENCH, "native", source);
  try {
    const folder = debianPackage(packageName);
    if (folder === null) throw new Error(`${packageName} could not be fetched`);
    mkdirSync(BUILT, { recursive: true });
    if (modified(product) < modified(sourcePath)) compile(folder, sourcePath);
    return folder;
  } catch (error) {
    note(`${peer} is left out: ${error.code === "ENOENT" ? `there is no ${error.path}` : error.message}`);
    return null;
  }
}

/** Its `measure` also takes a mode: "all", "parse" or "in-place". */
export function buildPugixml() {
  const product = join(BUILT, "pugixml");
  const plan = { peer: "pugixml", packageName: "libpugixml-dev", source: "pugixml.cpp", product };
  const built = build(plan, (folder, source) => {
    const archive = readdirSync(folder, { recursive: true }).find((path) => path.endsWith("libpugixml.a"));
    run("c++", ["-O2", "-std=c++17", "-I", join(folder, "usr/include"), source, join(folder, archive), "-o", product]);
  });
  return built && ((path, mode) => JSON.parse(run(product, [path, String(BUDGET), mode])));
}

export function buildXerces() {
  const classPath = (folder) => [join(folder, "usr/share/java/xercesImpl.jar"), BUILT].join(delimiter);
  const plan = {
    peer: "Xerces-J",
    packageName: "libxerces2-java",
    source: "Xerces.java",
    product: join(BUILT, "Xerces.class"),
  };
  const built = build(plan, (folder, source) => run("javac", ["-cp", classPath(folder), "-d", BUILT, source]));
  // A heap that starts large, and the collector with the best throughput, told to leave no dead space in.
  const flags = ["-Xms1g", "-XX:+UseParallelGC", "-XX:HeapMaximumCompactionInterval=0"];
  return (
    built && ((path) => JSON.parse(run("java", [...flags, "-cp", classPath(built), "Xerces", path, String(BUDGET)])))
  );
}
