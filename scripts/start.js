// Builds examples/hello with tspc and runs it.
import { execFileSync } from "node:child_process";
import { cpSync, lstatSync, mkdirSync, rmSync, symlinkSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const example = join(root, "examples", "hello");

// The example names fndeco as any project does, so the checkout stands in for an install.
const link = join(example, "node_modules", "fndeco");
mkdirSync(join(example, "node_modules"), { recursive: true });
if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(link);
rmSync(link, { recursive: true, force: true });
try {
  symlinkSync(root, link, "junction");
} catch {
  // Some of Windows' file systems have no links, and neither has Wine.
  for (const name of ["package.json", "dist"]) {
    cpSync(join(root, name), join(link, name), { recursive: true });
  }
}

for (const script of [join(root, "node_modules/ts-patch/bin/tspc.js"), "dist/main.js"]) {
  execFileSync(process.execPath, [script], { cwd: example, stdio: "inherit" });
}
