import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { generatedFile, KINDS } from "./documents.mjs";
import { DATA } from "./folders.mjs";
import { note } from "./report.mjs";
import { paths, quick } from "./settings.mjs";

/** Each file's Debian package and its path there, smallest first. */
const STANDARD_FILES = {
  "gl.xml": ["khronos-api", "usr/share/khronos-api/gl.xml"],
  "Gio-2.0.gir": ["libgirepository1.0-dev", "usr/share/gir-1.0/Gio-2.0.gir"],
  "ssg-ubuntu2204-ds.xml": ["ssg-debderived", "usr/share/xml/scap/ssg/content/ssg-ubuntu2204-ds.xml"],
  "kanjidic2.xml": ["kanjidic-xml", "usr/share/edict/kanjidic2.xml"],
  "vgmplay.xml": ["mame-data", "usr/share/games/mame/hash/vgmplay.xml"],
};

/** Downloads and unpacks a Debian package, once, without installing it. Returns its folder, or null if apt cannot. */
export function debianPackage(name) {
  const packages = join(DATA, "packages");
  const folder = join(packages, name);
  if (existsSync(folder)) return folder;
  mkdirSync(packages, { recursive: true });
  const cwd = mkdtempSync(`${folder}-`);
  try {
    execFileSync("apt-get", ["download", name], { cwd, stdio: "pipe" });
    execFileSync("dpkg-deb", ["--extract", readdirSync(cwd)[0], "unpacked"], { cwd, stdio: "pipe" });
    renameSync(join(cwd, "unpacked"), folder);
    return folder;
  } catch (error) {
    console.log(`Could not fetch the Debian package ${name}: ${String(error.stderr || error.message).trim()}`);
    return null;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const fileAt = (path, name = basename(path)) => ({ name, path, size: statSync(path).size });

/** One of the five files as `{ name, path, size }`, or null if it cannot be had. Its DTD lies beside it. */
export function standardFile(name) {
  const [packageName, inside] = STANDARD_FILES[name];
  const folder = debianPackage(packageName);
  if (folder === null) return null;
  const path = join(folder, inside);
  if (!existsSync(path) && existsSync(`${path}.gz`)) writeFileSync(path, gunzipSync(readFileSync(`${path}.gz`)));
  return existsSync(path) ? fileAt(path) : null;
}

/**
 * The files named on the command line; else the standard files called `names` (in a quick run, the first of them);
 * else generated documents.
 */
export function benchmarkFiles(names = Object.keys(STANDARD_FILES)) {
  if (paths.length > 0) {
    const namesDiffer = new Set(paths.map((path) => basename(path))).size === paths.length;
    return paths.map((path) => fileAt(path, namesDiffer ? basename(path) : path));
  }
  const wanted = quick ? names.slice(0, 1) : names;
  const files = wanted.map(standardFile).filter((file) => file !== null);
  if (files.length === 0) {
    note("The standard files could not be fetched with apt, so these figures are for generated documents.");
    return KINDS.slice(0, wanted.length).map((kind) => generatedFile(kind, quick ? 2e5 : 4e6));
  }
  if (files.length < wanted.length) note(`Only ${files.map((file) => file.name).join(", ")} could be fetched.`);
  return files;
}
