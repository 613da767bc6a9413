// Compiles src/ and transformer/ into dist/, and the runtime once more into dist/src/runtime/commonjs/,
// bundles the hot entries, and packs the VS Code extension.
// npm runs it as `postprepare`, for an install from git: of a tarball that has a `prepare`, npm 12 warns.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { writeBundles } from "./bundles.js";
import { copyTypeScript } from "./own-typescript.js";
import { writeRuntimeEntries } from "./runtime-entries.js";
import { writeTransformerEntry } from "./transformer-entry.js";
import { writeVsix } from "./vsix.js";

const root = new URL("..", import.meta.url);
const tsc = createRequire(root).resolve("typescript/lib/tsc.js");

function compile(...flags) {
  const options = { cwd: fileURLToPath(root), stdio: "inherit" };
  const { status } = spawnSync(process.execPath, [tsc, ...flags], options);
  if (status !== 0) process.exitCode = status ?? 1;
}

compile("--incremental", "--tsBuildInfoFile", "dist/.tsbuildinfo");
copyTypeScript();
const command = new URL("dist/src/cli/main.js", root);
if (existsSync(command)) chmodSync(command, 0o755);

compile("--project", "scripts/tsconfig.commonjs.json");
await writeRuntimeEntries(new URL("dist/src/runtime/commonjs/", root));
await writeTransformerEntry(new URL("dist/transformer/", root));
await writeBundles(new URL("dist/", root));
await writeVsix(root);
