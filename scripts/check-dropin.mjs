// Runs real clients of @xmldom/xmldom with our packed tarballs forced in its place. It needs the npm registry.
//   node scripts/check-dropin.mjs [folder with clients.mjs and its package.json, and perhaps more in further/]
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const clients = resolve(process.argv[2] ?? join(root, "../shared/dropin"));
const further = join(clients, "further");
if (!existsSync(join(clients, "clients.mjs"))) {
  console.error(`There is no clients.mjs in ${clients}; pass the folder that holds it.`);
  process.exit(2);
}
const scratch = mkdtempSync(join(tmpdir(), "deferdom-dropin-"));

function npm(cwd, ...args) {
  execFileSync("npm", [...args, "--loglevel=error"], {
    cwd,
    stdio: ["ignore", "ignore", "inherit"],
    shell: process.platform === "win32",
  });
}

/** Returns the tarball as a dependency. */
function pack(folder) {
  const destination = mkdtempSync(join(scratch, "tarball-"));
  npm(root, "pack", folder, "--pack-destination", destination);
  return `file:${join(destination, readdirSync(destination)[0])}`;
}

/** Installs a set of clients, and returns their folder. */
function install(name, source, dependencies) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  cpSync(join(source, "clients.mjs"), join(folder, "clients.mjs"));
  const manifest = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));
  Object.assign(manifest.dependencies, dependencies);
  manifest.overrides = { "@xmldom/xmldom": "$@xmldom/xmldom" };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
  npm(folder, "install", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline");
  return folder;
}

function run(folder, script, standIn) {
  console.log(`\n${script} on ${standIn}`);
  const { status, stdout } = spawnSync(process.execPath, [script], {
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.stdout.write(stdout);
  // A client that passes on the real xmldom proves nothing.
  const missed = stdout.split("\n").filter((line) => line.startsWith("ok") && !line.includes(`[${standIn}@`));
  if (missed.length > 0) console.error(`The override did not reach ${missed.length} of the clients.`);
  if (status !== 0 || missed.length > 0) process.exitCode = 1;
}

try {
  const deferdom = pack(".");
  const override = { deferdom, "@xmldom/xmldom": pack("./packages/xmldom") };
  run(install("standard", clients, { "@xmldom/xmldom": deferdom }), "clients.mjs", "deferdom");

  const first = install("first", clients, override);
  run(first, "clients.mjs", "deferdom-xmldom");
  cpSync(join(root, "packages/xmldom/checks/saml-login.mjs"), join(first, "saml-login.mjs"));
  run(first, "saml-login.mjs", "deferdom-xmldom");

  if (existsSync(further)) run(install("further", further, override), "clients.mjs", "deferdom-xmldom");
  else console.log(`\nSkipped the further clients: there is no ${further}.`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
