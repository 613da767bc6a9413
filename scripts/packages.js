// Installs the checkout's packages, and the toolchains of the tests, each from its own lockfile.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const COMMAND =
  "npm ci --include=dev --ignore-scripts --no-audit --no-fund --prefer-offline --loglevel=error";

/** An install waits for the network and the disk much of the time. */
const AT_ONCE = 4;

export const root = fileURLToPath(new URL("..", import.meta.url));
const toolchains = join(root, "test", "toolchains");

export const toolchainPath = (name) => join(toolchains, name);

/** A toolchain that git has removed leaves its node_modules behind, so the manifest decides. */
export const allToolchains = () =>
  readdirSync(toolchains)
    .map(toolchainPath)
    .filter((folder) => existsSync(join(folder, "package.json")));

const lockfileOf = (folder) => statSync(join(folder, "package-lock.json"));

function isCurrent(folder) {
  const receipt = join(folder, "node_modules", ".package-lock.json");
  return existsSync(receipt) && statSync(receipt).mtimeMs >= lockfileOf(folder).mtimeMs;
}

/** Installs in each of the folders whose packages are missing or out of date, the largest first. */
export async function installPackages(folders) {
  const waiting = [...new Set(folders)]
    .filter((folder) => !isCurrent(folder))
    .sort((a, b) => lockfileOf(b).size - lockfileOf(a).size);
  const failed = [];
  async function takeTurns() {
    while (waiting.length > 0 && failed.length === 0) {
      const cwd = waiting.shift();
      const [status] = await once(spawn(COMMAND, { cwd, shell: true, stdio: "inherit" }), "exit");
      if (status !== 0) failed.push(cwd);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, takeTurns));
  if (failed.length > 0) throw new Error(`npm ci failed in ${failed.join(" and ")}.`);
}
