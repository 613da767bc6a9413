// Writes the entries of fndeco/runtime that surround its CommonJS copy in dist/src/runtime/commonjs/.
// The copy is for Jest, which cannot require an ES module. The runtime has state, so in any one
// process `import` and `require` must reach the same copy.
import { writeFileSync } from "node:fs";

const ES_MODULES = "../index.js";

export async function writeRuntimeEntries(folder) {
  const names = Object.keys(await import(new URL(ES_MODULES, folder)));
  const files = {
    "package.json": ['{ "type": "commonjs" }'],
    "require.js": [
      `try { module.exports = require("${ES_MODULES}"); }`,
      'catch { module.exports = require("./index.js"); }',
    ],
    // No export condition tells Jest's `import` from Node's. Bundlers never come here.
    "import.mjs": [
      `import * as runtime from "${ES_MODULES}";`,
      `export const { ${names.join(", ")} } = import.meta.jest?.requireActual("./require.js") ?? runtime;`,
    ],
    // One set of types too: two declarations of a class with private members are not assignable.
    "index.d.mts": ['export * from "./index.js";'],
  };
  for (const [name, lines] of Object.entries(files)) {
    writeFileSync(new URL(name, folder), `${lines.join("\n")}\n`);
  }
}
