import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "deferdom";
import { writeFile, writeFileSync } from "deferdom/node";
import { describe, expect, it } from "vitest";
import { printed, program, runProgram, scratchFolder } from "./support.js";

const isLinux = process.platform === "linux";
const canMount = isLinux && spawnSync("unshare", ["-rm", "true"]).status === 0;
const LONG = `<a>${"<b/>".repeat(100_000)}</a>`;
const read = (...path) => fs.readFileSync(join(...path), "utf8");

function oldFile(content = "the old content") {
  const folder = scratchFolder();
  const path = join(folder, "a.xml");
  fs.writeFileSync(path, content);
  return { folder, path, state: () => [read(path), ...fs.readdirSync(folder)] };
}

/** Runs a program after shell commands, with mounts that only it can see. */
function runWithMounts(commands, body, cwd) {
  const args = ["-rm", "sh", "-c", `${commands} && exec "$@"`, "sh", process.execPath, ...program(body)];
  const { status, stdout, stderr } = spawnSync("unshare", args, { cwd, encoding: "utf8" });
  return { status, stdout, stderr };
}

describe.each([
  ["writeFile", writeFile],
  ["writeFileSync", async (...args) => writeFileSync(...args)],
])("%s", (name, write) => {
  it("goes where the system goes, when .. follows a link", async () => {
    const folder = scratchFolder();
    fs.mkdirSync(join(folder, "releases/v1"), { recursive: true });
    fs.symlinkSync("releases/v1", join(folder, "current"));
    fs.symlinkSync("current/../shared.xml", join(folder, "link.xml"));
    fs.symlinkSync(`${folder}/current/../shared.xml`, join(folder, "absolute.xml"));
    fs.symlinkSync("shared.xml", join(folder, "releases/inner.xml"));
    fs.writeFileSync(join(folder, "shared.xml"), "unrelated");
    const paths = ["link.xml", "absolute.xml", "current/../shared.xml", "current/../inner.xml"];
    for (const [index, path] of paths.entries()) {
      await write(`${folder}/${path}`, parse(`<a${index}/>`));
      expect([read(folder, "releases/shared.xml"), read(folder, "shared.xml")]).toEqual([`<a${index}/>`, "unrelated"]);
    }
  });

  it("takes a file: URL as text, and makes no file of a folder's name", async () => {
    const { folder, path, state } = oldFile();
    await write(pathToFileURL(path).href, parse("<a/>"));
    await expect(write(`${folder}/new/`, parse("<a/>"))).rejects.toHaveProperty("code");
    expect(state()).toEqual(["<a/>", "a.xml"]);
  });

  it("with atomic: false, writes into the file itself, but only a whole document", async () => {
    const { folder, path } = oldFile();
    fs.linkSync(path, join(folder, "twin.xml"));
    for (const xml of [LONG, "<a/>"]) {
      await write(path, parse(xml), { atomic: false });
      expect(read(folder, "twin.xml") === xml).toBe(true);
    }
    const unwritable = parse(LONG.replace("</a>", "<!--€--></a>"));
    await expect(write(path, unwritable, { atomic: false, encoding: "ascii" })).rejects.toThrow("comment");
    await write(join(folder, "new.xml"), parse("<n/>"), { atomic: false });
    expect([read(path), read(folder, "new.xml")]).toEqual(["<a/>", "<n/>"]);
  });

  it.each([true, false])("reports progress, and leaves no trace of an abort (atomic: %s)", async (atomic) => {
    const { path, state } = oldFile();
    const controller = new AbortController();
    let atAbort: unknown;
    const onProgress = () => {
      controller.abort("enough");
      atAbort = state();
    };
    await expect(write(path, parse(LONG), { atomic, signal: controller.signal, onProgress })).rejects.toBe("enough");
    expect(state()).toEqual(["the old content", "a.xml"]);
    if (write === writeFile) expect(atAbort).toEqual(state());
    const counts = [];
    await write(path, parse(LONG), { atomic, indent: 1, onProgress: ({ bytes }) => counts.push(bytes) });
    expect([counts.length > 1, counts.at(-1)]).toEqual([true, fs.statSync(path).size]);
  });

  it("leaves no temporary file when the program exits meanwhile", () => {
    const { folder, state } = oldFile();
    const body = `await ${name}("a.xml", parse("<a/>"), { onProgress: () => process.exit(0) })`;
    expect([runProgram(body, { cwd: folder }), state()]).toEqual([printed(""), ["the old content", "a.xml"]]);
  });

  it.runIf(isLinux).each([
    [">>", "a", "the old content"],
    [">", "w", ""],
  ])("writes to /dev/stdout in turn with other output, under %s", (_, flags, kept) => {
    const { path } = oldFile();
    const log = fs.openSync(path, flags);
    const body = `for (const path of ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"]) {
      await ${name}(path, parse("<a/>"));
      process.stdout.write(",");
    }`;
    runProgram(body, { stdio: ["ignore", log, "inherit"] });
    fs.closeSync(log);
    expect(read(path)).toBe(`${kept}<a/>,<a/>,<a/>,`);
  });

  it.runIf(isLinux)("writes to /dev/stdout where that is a socket, as a parent in Node makes it", () => {
    const body = `process.stdout.write(">"); await ${name}("/dev/stdout", parse("<a>" + "<b/>".repeat(1e6) + "</a>"))`;
    const { stdout, stderr } = runProgram(body);
    expect([stdout.length, stderr]).toEqual([4_000_008, ""]);
  });

  it.runIf(isLinux)("writes a writable file in a read-only folder, and no read-only file", () => {
    const { folder, path, state } = oldFile();
    fs.chmodSync(path, 0o666);
    fs.writeFileSync(join(folder, "b.xml"), "", { mode: 0o444 });
    fs.chmodSync(folder, 0o555);
    // Nothing is closed to root. The first write loads all that is needed, while that can still be read.
    const body = `await ${name}("/dev/null", parse("<a/>"));
      if (process.getuid() === 0) process.setuid(65534);
      await ${name}("a.xml", parse("<a/>"));
      try { await ${name}("b.xml", parse("<a/>")); } catch (error) { console.log(error.code); }`;
    const result = runProgram(body, { cwd: folder });
    fs.chmodSync(folder, 0o755);
    expect([result, state()]).toEqual([printed("EACCES\n"), ["<a/>", "a.xml", "b.xml"]]);
  });

  it.runIf(canMount)("writes a file that is mounted by itself", () => {
    const { folder, state } = oldFile();
    const result = runWithMounts(
      "touch b.xml && mount --bind a.xml b.xml",
      `await ${name}("b.xml", parse("<a/>"))`,
      folder,
    );
    expect([result, state()]).toEqual([printed(""), ["<a/>", "a.xml", "b.xml"]]);
  });

  it.runIf(canMount)("keeps the old content when the disk is full", () => {
    const body = `for (const atomic of [true, false]) {
      try { await ${name}("m/a.xml", parse("<a>" + "x".repeat(1e6) + "</a>"), { atomic }); } catch (error) {
        console.log(error.code, fs.readFileSync("m/a.xml", "utf8"), fs.readdirSync("m").length);
      }
    }`;
    const result = runWithMounts(
      "mkdir m && mount -t tmpfs -o size=64k none m && printf old > m/a.xml",
      body,
      scratchFolder(),
    );
    expect(result).toEqual(printed("ENOSPC old 1\n".repeat(2)));
  });

  it.each([
    ["the folder", (folder) => ["--allow-fs-read=*", `--allow-fs-write=${folder}/*`]],
    ["the file", (folder) => ["--allow-fs-read=*", `--allow-fs-write=${folder}/a.xml`]],
    ["the file, unseen", (folder) => [`--allow-fs-read=${process.cwd()}/*`, `--allow-fs-write=${folder}/a.xml`]],
  ])("works under Node's permission model, with leave to write %s", (_, allow) => {
    const { folder, path, state } = oldFile();
    fs.chmodSync(path, 0o640);
    const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
    const result = runProgram(`await ${name}(${JSON.stringify(path)}, parse("<a/>"))`, {
      flags: [flag, ...allow(folder)],
    });
    expect([result, state(), fs.statSync(path).mode & 0o777]).toEqual([printed(""), ["<a/>", "a.xml"], 0o640]);
  });

  it("says what to pass instead", async () => {
    await expect(write(parse("<a/>"), parse("<a/>"))).rejects.toThrow(/by its path/);
    await expect(write(oldFile().path, "<a/>")).rejects.toThrow(/path and then a node/);
  });
});
