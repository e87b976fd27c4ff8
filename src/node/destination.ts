// Finds out what a path that is to be written stands for.

import fs from "node:fs";
import { basename, dirname, isAbsolute, sep } from "node:path";

export type Destination =
  /** A regular file, or none yet. `path` is past any symbolic links. */
  | { readonly kind: "file"; readonly path: string; readonly old: fs.Stats | undefined }
  /** One that this process has open, as /dev/stdout names. */
  | { readonly kind: "descriptor"; readonly descriptor: number }
  /** A device, a pipe, or a file that is somebody's output and can only be added to. */
  | { readonly kind: "stream"; readonly path: string; readonly appends?: boolean }
  /** Node's permission model does not let us look. */
  | { readonly kind: "unknown"; readonly path: string };

const DESCRIPTOR_FOLDER = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? "");
}

/** Unlike `join`, it leaves `..` to the system: after a link, that does not undo the step before it. */
const inFolder = (folder: string, path: string): string => (folder.endsWith(sep) ? folder : folder + sep) + path;

function descriptorAt(folder: string, name: string, old: fs.Stats | undefined): Destination | undefined {
  const match = DESCRIPTOR_FOLDER.exec(folder);
  if (match === null || old === undefined) return undefined;
  const isOwn = match[1] === undefined || match[1] === fs.readlinkSync("/proc/self");
  // Opened anew, a file would not go on where the process's other output ended, and a socket cannot be opened at all.
  if (isOwn && (old.isFile() || old.isSocket())) return { kind: "descriptor", descriptor: Number(name) };
  return { kind: "stream", path: inFolder(folder, name), appends: true };
}

/** Unlike `realpath`, it also follows a link to a file that is not there yet. */
function followLinks(given: string): Destination {
  // This also refuses a loop of links.
  const old = fs.statSync(given, { throwIfNoEntry: false });
  if (old !== undefined && !old.isFile() && !old.isSocket()) return { kind: "stream", path: given };
  for (let next = given; ; ) {
    // That can only name a folder, which the system will say.
    if (next === "" || next.endsWith("/") || next.endsWith(sep)) return { kind: "stream", path: given };
    const folder = fs.realpathSync.native(dirname(next));
    const open = descriptorAt(folder, basename(next), old);
    if (open !== undefined) return open;
    const path = inFolder(folder, basename(next));
    if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      if (old?.isSocket()) return { kind: "stream", path };
      // Renaming would replace a read-only file too; and a closed folder is to be named, not the temporary file.
      fs.accessSync(old === undefined ? folder : path, fs.constants.W_OK);
      return { kind: "file", path, old };
    }
    const link = fs.readlinkSync(path);
    next = isAbsolute(link) ? link : inFolder(folder, link);
  }
}

export function destinationOf(path: string): Destination {
  try {
    return followLinks(path);
  } catch (error) {
    if (!hasCode(error, "ERR_ACCESS_DENIED")) throw error;
    const namesDescriptor = /^\/(?:dev\/(?:stdout|stderr|fd\/)|proc\/)/.test(path);
    return namesDescriptor ? { kind: "stream", path, appends: true } : { kind: "unknown", path };
  }
}
