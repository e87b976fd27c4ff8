// Runs real clients of @xmldom/xmldom with the packed tarball forced in its place. It needs the npm registry.
//   node scripts/check-dropin.mjs [folder with clients.mjs and its package.json]
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const clients = resolve(process.argv[2] ?? join(root, "../shared/dropin"));
if (!existsSync(join(clients, "clients.mjs"))) {
  console.error(`There is no clients.mjs in ${clients}; pass the folder that holds it.`);
  process.exit(2);
}

function npm(cwd, ...args) {
  execFileSync("npm", [...args, "--loglevel=error"], {
    cwd,
    stdio: ["ignore", "ignore", "inherit"],
    shell: process.platform === "win32",
  });
}

function installClients(folder) {
  for (const file of ["clients.mjs", "package.json"]) cpSync(join(clients, file), join(folder, file));
  npm(root, "pack", "--pack-destination", folder);
  const tarball = readdirSync(folder).find((file) => file.endsWith(".tgz"));
  const manifestPath = join(folder, "package.json");
  const manifest = JSON.parse(readFileSync(manifestPath, "utf8"));
  manifest.dependencies["@xmldom/xmldom"] = `file:${tarball}`;
  manifest.overrides = { "@xmldom/xmldom": "$@xmldom/xmldom" };
  writeFileSync(manifestPath, JSON.stringify(manifest, null, 2));
  npm(folder, "install", "--ignore-scripts", "--no-audit", "--no-fund");
}

const folder = mkdtempSync(join(tmpdir(), "deferdom-dropin-"));
try {
  installClients(folder);
  const { status, stdout } = spawnSync(process.execPath, ["clients.mjs"], {
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.stdout.write(stdout);
  // A client that passes on the real xmldom proves nothing.
  const missed = stdout.split("\n").filter((line) => line.startsWith("ok") && !line.includes("[deferdom@"));
  if (missed.length > 0) console.error(`The override did not reach ${missed.length} of the clients.`);
  process.exitCode = status === 0 && missed.length === 0 ? 0 : 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
