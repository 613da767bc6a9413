// Installs what is missing or out of date, then builds. With --toolchains it also installs the
// other tool versions that the tests need, each from its own lockfile under test/toolchains/,
// and the other Nodes. With --bench it installs those that the benchmarks need, with --vscode
// code-server, and with --wine Wine and Node for Windows.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installCodeServer } from "./code-server.js";
import { installNodes } from "./nodes.js";
import { installWine } from "./wine.js";

const root = fileURLToPath(new URL("..", import.meta.url));

function install(folder) {
  const receipt = join(folder, "node_modules", ".package-lock.json");
  const wanted = statSync(join(folder, "package-lock.json")).mtimeMs;
  if (existsSync(receipt) && statSync(receipt).mtimeMs >= wanted) return;
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --prefer-offline", {
    cwd: folder,
    stdio: "inherit",
  });
}

install(root);
const toolchains = join(root, "test", "toolchains");
if (process.argv.includes("--toolchains")) {
  const folders = readdirSync(toolchains).map((name) => join(toolchains, name));
  // A toolchain that git has removed leaves its node_modules behind.
  folders.filter((folder) => existsSync(join(folder, "package.json"))).forEach(install);
  installNodes();
}
if (process.argv.includes("--bench")) {
  for (const name of ["next", "other-tools", "typescript-7"]) install(join(toolchains, name));
  install(join(root, "bench", "toolchain"));
}
if (process.argv.includes("--vscode")) {
  installCodeServer();
  for (const name of ["package-managers", "typescript-7"]) install(join(toolchains, name));
}
if (process.argv.includes("--wine") && process.platform !== "win32") installWine();
await import("./build.js");
