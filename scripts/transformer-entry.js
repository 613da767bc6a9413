// Writes the entry that `require("fndeco/transformer")` reaches, as ts-patch does. Under Yarn's
// Plug'n'Play an older Node cannot follow the imports of a required ES module, and gets a CommonJS copy.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

// Beside the modules that find files from their own place.
const COPY = "./project/commonjs-copy.cjs";

export async function writeTransformerEntry(folder) {
  await build({
    entryPoints: [fileURLToPath(new URL("index.js", folder))],
    outfile: fileURLToPath(new URL(COPY, folder)),
    absWorkingDir: fileURLToPath(folder),
    bundle: true,
    platform: "node",
    packages: "external",
    define: { "import.meta.url": "__filename" },
  });
  const lines = [
    'try { module.exports = require("./index.js"); }',
    `catch { module.exports = require("${COPY}"); }`,
  ];
  writeFileSync(new URL("require.cjs", folder), `${lines.join("\n")}\n`);
}
