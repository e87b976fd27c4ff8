// Prints a pom with one more dependency, laid out like the others. Every other line stays as it is.
// node add-dependency.mjs [pom.xml]
import { fromObject, serializeToBytes } from "deferdom";
import { parseFile } from "deferdom/node";

const pom = await parseFile(process.argv[2] ?? new URL("data/pom.xml", import.meta.url));
const dependencies = pom.querySelector("project > dependencies");

const dependency = { groupId: "com.example", artifactId: "pricing", version: "2.1.0" };
// With `scope`, the new elements are in the pom's namespace.
dependencies.append(fromObject({ dependency }, { scope: dependencies }).documentElement);

process.stdout.write(serializeToBytes(pom, { preserve: true, indent: "auto" }));
