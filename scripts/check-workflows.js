// Checks .github/workflows/ with conda-forge's actionlint.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cachePath, installFromConda, installOnce, run } from "./downloads.js";

const folder = cachePath("actionlint");
installOnce(folder, () => installFromConda(join(folder, "conda"), "actionlint"));
const workflow = fileURLToPath(new URL("../.github/workflows/ci.yml", import.meta.url));
run(join(folder, "conda/bin/actionlint"), [workflow]);
