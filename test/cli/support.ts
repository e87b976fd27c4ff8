import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const CLI = fileURLToPath(new URL("../../dist/cjs/cli.cjs", import.meta.url));

/** A folder with these files, which lasts for one test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "deferdom-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the built command. A process is slow to start, so a test gives one as many files as it can. */
export function deferdom(args, { files, cwd = folderWith(files), input = "" } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, input });
  return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}

export function utf16(text) {
  return Buffer.from(`\ufeff${text}`, "utf16le");
}

/** For a test that talks to the command while it runs. `nodeFlags` go to Node itself. */
export function start(args, { cwd, nodeFlags = [] }) {
  const child = spawn(process.execPath, [...nodeFlags, CLI, ...args], { cwd });
  onTestFinished(() => void child.kill());
  return child;
}

export function schemaOf(content) {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${content}</xs:schema>`;
}
