import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Node } from "../dom/index.js";
import { storeToWrite } from "../dom/xml-serializer.js";
import { ROW } from "../model/node-keys.js";
import { type SerializeOptions, serializeRowToChunks } from "../serializer/index.js";

interface Destination {
  /** The file itself, past any symbolic links. */
  readonly path: string;
  /** Where the content goes first. Null for a device or a pipe, which cannot be replaced. */
  readonly temporary: string | null;
  readonly old: fs.Stats | undefined;
}

/** Unlike `realpath`, it also follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  let target = path;
  while (fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink())
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  return target;
}

function destinationOf(pathOrUrl: string | URL): Destination {
  const given = typeof pathOrUrl === "string" ? pathOrUrl : fileURLToPath(pathOrUrl);
  // This also refuses a loop of links.
  const old = fs.statSync(given, { throwIfNoEntry: false });
  if (old !== undefined && !old.isFile()) return { path: given, temporary: null, old };
  const path = followLinks(given);
  // Renaming would replace a read-only file too; and a missing folder is to be named, not the temporary file.
  fs.accessSync(old === undefined ? dirname(path) : path, fs.constants.W_OK);
  const temporary = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomBytes(6).toString("hex")}.tmp`);
  return { path, temporary, old };
}

/** The content of a private file must not be readable by others even while it is written. */
const creationMode = (old: fs.Stats | undefined): number => (old === undefined ? 0o666 : 0o600);

function copyPermissions(descriptor: number, old: fs.Stats | undefined): void {
  if (old === undefined) return;
  // Only root may give a file away; any member of its group may keep the group.
  for (const owner of [old.uid, -1]) {
    try {
      fs.fchownSync(descriptor, owner, old.gid);
      break;
    } catch (error) {
      if (!["EPERM", "EINVAL", "ENOTSUP"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
  }
  fs.fchmodSync(descriptor, old.mode & 0o7777);
}

/** @internal Puts the chunks in the file's place in one step, or leaves it as it was. */
export async function replaceFile(path: string | URL, chunks: Iterable<Uint8Array>): Promise<void> {
  const { path: target, temporary, old } = destinationOf(path);
  if (temporary === null) return fs.promises.writeFile(target, chunks);
  const file = await fs.promises.open(temporary, "wx", creationMode(old));
  try {
    try {
      await fs.promises.writeFile(file, chunks);
      copyPermissions(file.fd, old);
      await file.sync();
    } finally {
      await file.close();
    }
    await fs.promises.rename(temporary, target);
  } catch (error) {
    await fs.promises.rm(temporary, { force: true });
    throw error;
  }
}

/**
 * Writes the node to a file, in chunks. The file is replaced in one step and keeps its permissions; after an error
 * it is as it was. The document must not be edited until the promise settles.
 */
export async function writeFile(path: string | URL, node: Node, options?: SerializeOptions): Promise<void> {
  await replaceFile(path, serializeRowToChunks(storeToWrite(node), node[ROW], options));
}

/** As `writeFile`, but it returns when the file is written. */
export function writeFileSync(path: string | URL, node: Node, options?: SerializeOptions): void {
  const chunks = serializeRowToChunks(storeToWrite(node), node[ROW], options);
  const { path: target, temporary, old } = destinationOf(path);
  const descriptor = temporary === null ? fs.openSync(target, "w") : fs.openSync(temporary, "wx", creationMode(old));
  try {
    try {
      for (const chunk of chunks) fs.writeFileSync(descriptor, chunk);
      if (temporary === null) return;
      copyPermissions(descriptor, old);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary !== null) fs.rmSync(temporary, { force: true });
    throw error;
  }
}
