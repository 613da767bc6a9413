// Installs what is missing or out of date: the checkout's packages, and what each flag adds.
//   --toolchains  every folder of test/toolchains/, and the other Nodes
//   --bench       the tools that the benchmarks run
//   --vscode      code-server, and the toolchains of its tests
//   --wine        Wine, and Node for Windows
import { join } from "node:path";
import { installCodeServer } from "./code-server.js";
import { installNodes } from "./nodes.js";
import { allToolchains, installPackages, root, toolchainPath } from "./packages.js";
import { installWine } from "./wine.js";

const has = (flag) => process.argv.includes(flag);

// This empties node_modules, where the other Nodes go, so it comes first.
await installPackages([root]);

const folders = [];
if (has("--toolchains")) folders.push(...allToolchains());
if (has("--bench")) {
  folders.push(...["next", "other-tools", "typescript-7"].map(toolchainPath));
  folders.push(join(root, "bench", "toolchain"));
}
if (has("--vscode")) folders.push(...["package-managers", "typescript-7"].map(toolchainPath));

// The first installs from npm run while the other programs are fetched.
const installing = installPackages(folders);
try {
  if (has("--toolchains")) installNodes();
  if (has("--vscode")) installCodeServer();
  if (has("--wine") && process.platform !== "win32") installWine();
} finally {
  await installing;
}
