// Programs that the tests need and npm does not have.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** The large ones are kept outside the clone, so that every clone on a machine shares them. */
export const cachePath = (...parts) =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "fndeco", ...parts);

/** The file that says that a folder's install ran to its end. */
export const receiptOf = (folder) => join(folder, "installed");

export function installOnce(folder, install) {
  if (existsSync(receiptOf(folder))) return;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  install();
  writeFileSync(receiptOf(folder), "");
}

/** Runs a program to its end. Where it is missing, the error says what it was wanted for. */
export function run(command, args, options) {
  try {
    return execFileSync(command, args, { stdio: "inherit", encoding: "utf8", ...options });
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    const message = `Put ${command} on PATH. It is needed for: ${command} ${args.join(" ")}`;
    throw Object.assign(new Error(message), { code: error.code });
  }
}

export function installFromConda(folder, ...packagesAndFlags) {
  const source = ["--override-channels", "--channel", "conda-forge", ...packagesAndFlags];
  run("micromamba", ["create", "--yes", "--quiet", "--prefix", folder, ...source]);
}
