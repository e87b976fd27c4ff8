import { randomBytes } from "node:crypto";
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { hasCode } from "./destination.js";
import { overwrite } from "./overwrite.js";

/** How a folder refuses a new file, or a mount point or a sticky folder a rename, though the file itself may be written. */
const REFUSALS = ["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV", "ERR_ACCESS_DENIED"];
const READ_BYTES = 2 ** 24;

const unfinished = new Set<TemporaryFile>();

function removeUnfinished(): void {
  for (const file of unfinished) file.remove();
}

/** Changes an owner or a mode. Returns false where the user may not, or the file system has none. */
function change(byDescriptor: () => void, byPath: () => void): boolean {
  for (const attempt of [byDescriptor, byPath]) {
    try {
      attempt();
      return true;
    } catch (error) {
      if (hasCode(error, "EPERM", "EINVAL", "ENOTSUP", "ENOSYS")) return false;
      // Node's permission model allows such changes only by path.
      if (attempt === byPath || !hasCode(error, "ERR_ACCESS_DENIED")) throw error;
    }
  }
  return false;
}

/** A file beside the target, which takes its place once it is complete. */
export class TemporaryFile {
  private constructor(
    readonly descriptor: number,
    private readonly path: string,
    private readonly target: string,
  ) {
    if (unfinished.size === 0) process.on("exit", removeUnfinished);
    unfinished.add(this);
  }

  /** Undefined where the folder takes no new file. */
  static beside(target: string, old: fs.Stats | undefined): TemporaryFile | undefined {
    const path = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomBytes(6).toString("hex")}.tmp`);
    try {
      // The content of a private file must not be readable by others even while it is written.
      return new TemporaryFile(fs.openSync(path, "wx+", old === undefined ? 0o666 : 0o600), path, target);
    } catch (error) {
      if (hasCode(error, ...REFUSALS)) return undefined;
      throw error;
    }
  }

  copyPermissions({ uid, gid, mode }: fs.Stats): void {
    const { descriptor, path } = this;
    // Only root may give a file away; any member of its group may keep the group.
    const giveTo = (owner: number): boolean =>
      change(
        () => fs.fchownSync(descriptor, owner, gid),
        () => fs.chownSync(path, owner, gid),
      );
    if (!giveTo(uid)) giveTo(-1);
    change(
      () => fs.fchmodSync(descriptor, mode & 0o7777),
      () => fs.chmodSync(path, mode & 0o7777),
    );
  }

  replaceTarget(): void {
    try {
      fs.renameSync(this.path, this.target);
      this.forget();
    } catch (error) {
      if (!hasCode(error, ...REFUSALS)) throw error;
      overwrite(this.target, this.readBack());
    }
  }

  /** Safe at any time, even during a write. */
  remove(): void {
    if (!unfinished.has(this)) return;
    this.forget();
    try {
      fs.unlinkSync(this.path);
    } catch {
      // The failure that led here matters more.
    }
  }

  close(): void {
    this.remove();
    fs.closeSync(this.descriptor);
  }

  private forget(): void {
    unfinished.delete(this);
    if (unfinished.size === 0) process.off("exit", removeUnfinished);
  }

  private readBack(): Uint8Array[] {
    const chunks: Uint8Array[] = [];
    const { size } = fs.fstatSync(this.descriptor);
    for (let at = 0, count = -1; at < size && count !== 0; at += count) {
      const chunk = new Uint8Array(Math.min(size - at, READ_BYTES));
      count = fs.readSync(this.descriptor, chunk, 0, chunk.length, at);
      chunks.push(chunk.subarray(0, count));
    }
    return chunks;
  }
}
