import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Makes the checkout, or a package that it has installed, appear at `path`. */
export function linkPackage(folder, path) {
  try {
    symlinkSync(folder, path, "junction");
  } catch (error) {
    if (process.platform !== "win32" || error.code === "EEXIST") throw error;
    // Some of Windows' file systems have no links, and neither has Wine.
    copyPackage(folder, path, join(path, "node_modules"));
  }
}

function copyPackage(folder, path, modules) {
  for (const name of folder === root ? ["package.json", "dist", "editor"] : ["."]) {
    cpSync(join(folder, name), join(path, name), { recursive: true });
  }
  const { dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  for (const name of Object.keys(dependencies)) {
    const copy = join(modules, name);
    if (!existsSync(copy)) copyPackage(join(root, "node_modules", name), copy, modules);
  }
}
