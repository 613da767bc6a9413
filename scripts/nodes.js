// The other versions of Node that the tests run on. They are conda-forge's builds.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { installFromConda } from "./downloads.js";

/** The oldest of lines 20 and 22 that fndeco supports and conda-forge has, and the newest of the later ones. */
export const NODE_VERSIONS = { 20: "20.19.3", 22: "22.12.0", 24: "24.16.0", 26: "26.10.0" };

const folderOf = (version) =>
  fileURLToPath(new URL(`../node_modules/.cache/node-${version}/`, import.meta.url));

export const nodePathOf = (version) =>
  folderOf(version) + (process.platform === "win32" ? "node.exe" : "bin/node");

/** A Node that cannot be had is left out: its tests are skipped then, or fail in CI. */
export function installNodes() {
  for (const version of Object.values(NODE_VERSIONS)) {
    if (existsSync(nodePathOf(version))) continue;
    try {
      installFromConda(folderOf(version), `nodejs=${version}`);
    } catch ({ code }) {
      if (code === "ENOENT")
        return console.warn("No micromamba on PATH, so no other Node is installed.");
      console.warn(`micromamba could not install Node ${version}.`);
    }
  }
}
