// Builds examples/hello with tspc and runs it.
import { execFileSync } from "node:child_process";
import { lstatSync, mkdirSync, rmSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { linkPackage } from "./link-package.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const example = join(root, "examples", "hello");

// The example names fndeco as any project does, so the checkout stands in for an install.
const link = join(example, "node_modules", "fndeco");
mkdirSync(join(example, "node_modules"), { recursive: true });
if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(link);
rmSync(link, { recursive: true, force: true });
linkPackage(root, link);

for (const script of [join(root, "node_modules/ts-patch/bin/tspc.js"), "dist/main.js"]) {
  execFileSync(process.execPath, [script], { cwd: example, stdio: "inherit" });
}
