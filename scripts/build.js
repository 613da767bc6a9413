// Compiles src/ and transformer/ into dist/.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);
const tsc = createRequire(root).resolve("typescript/lib/tsc.js");
const { status } = spawnSync(
  process.execPath,
  [tsc, "--incremental", "--tsBuildInfoFile", "dist/.tsbuildinfo"],
  { cwd: fileURLToPath(root), stdio: "inherit" },
);

const command = new URL("dist/src/cli/main.js", root);
if (existsSync(command)) chmodSync(command, 0o755);
process.exitCode = status ?? 1;
