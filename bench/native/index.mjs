// Builds the peers that are not JavaScript. Each function returns a `measure(path)`, or null where it cannot be built.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { debianPackage } from "../files.mjs";
import { BENCH, DATA } from "../folders.mjs";
import { BUDGET } from "../measure.mjs";
import { note } from "../report.mjs";

const SOURCES = join(BENCH, "native");
const BUILT = join(DATA, "native");

const run = (program, args) => execFileSync(program, args, { encoding: "utf8", stdio: "pipe" });
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Calls `compile(packageFolder, sourcePath)` if the product is stale. Returns the package's folder, or null. */
function build({ peer, packageName, source, product }, compile) {
  const sourcePath = join(SOURCES, source);
  try {
    const folder = debianPackage(packageName);
    if (folder === null) throw new Error(`${packageName} could not be fetched`);
    mkdirSync(BUILT, { recursive: true });
    // The programs share sources, so a change to any makes all stale.
    if (readdirSync(SOURCES).some((file) => modified(product) < modified(join(SOURCES, file))))
      compile(folder, sourcePath);
    return folder;
  } catch (error) {
    note(`${peer} is left out: ${error.code === "ENOENT" ? `there is no ${error.path}` : error.message}`);
    return null;
  }
}

/** Returns a function that runs the program with some arguments and reads the JSON that it prints. */
function pugixmlProgram(name) {
  const product = join(BUILT, name);
  const plan = { peer: "pugixml", packageName: "libpugixml-dev", source: `${name}.cpp`, product };
  const built = build(plan, (folder, source) => {
    const archive = readdirSync(folder, { recursive: true }).find((path) => path.endsWith("libpugixml.a"));
    run("c++", ["-O2", "-std=c++17", "-I", join(folder, "usr/include"), source, join(folder, archive), "-o", product]);
  });
  return built && ((...args) => JSON.parse(run(product, args.map(String))));
}

function xercesProgram(name) {
  const classPath = (folder) => [join(folder, "usr/share/java/xercesImpl.jar"), BUILT].join(delimiter);
  const product = join(BUILT, `${name}.class`);
  const plan = { peer: "Xerces-J", packageName: "libxerces2-java", source: `${name}.java`, product };
  const built = build(plan, (folder, source) =>
    run("javac", ["-cp", classPath(folder), "-sourcepath", SOURCES, "-d", BUILT, source]),
  );
  // A heap that starts large, and the collector with the best throughput, told to leave no dead space in.
  const flags = ["-Xms1g", "-XX:+UseParallelGC", "-XX:HeapMaximumCompactionInterval=0"];
  return (
    built && ((...args) => JSON.parse(run("java", [...flags, "-cp", classPath(built), name, ...args.map(String)])))
  );
}

/** Its `measure` also takes a mode: "all", "parse" or "in-place". */
export function buildPugixml() {
  const program = pugixmlProgram("pugixml");
  return program && ((path, mode) => program(path, BUDGET, mode));
}

/** Its `measure` also takes the regime, that regime's amount, and flags: see pugixml-regimes.cpp. */
export const buildPugixmlRegimes = () => pugixmlProgram("pugixml-regimes");

export function buildXerces() {
  const program = xercesProgram("Xerces");
  return program && ((path) => program(path, BUDGET));
}

/** Its `measure` also takes what to measure: "time" or "memory". */
export function buildXercesLists() {
  const program = xercesProgram("XercesLists");
  return program && ((path, what) => program(path, BUDGET * 2, what));
}
