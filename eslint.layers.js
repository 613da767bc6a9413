// The direction of imports, as docs/internals.md describes it.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { createNodeResolver, importX } from "eslint-plugin-import-x";

/** Lowest first. A part imports only from earlier rows, and not from its own row. */
const COMPILER = [["text"], ["syntax"], ["views"], ["project"], ["restore"], ["classic", "native"]];

const entriesOf = (folder) => readdirSync(join(import.meta.dirname, folder));
const forbid = (target, from) => (from.length > 0 ? [{ target, from }] : []);

function layers(folder, rows) {
  return rows.flatMap((row, index) =>
    row.flatMap((name) =>
      forbid(
        `${folder}/${name}`,
        rows
          .slice(index)
          .flat()
          .filter((other) => other !== name)
          .map((other) => `${folder}/${other}`),
      ),
    ),
  );
}

/** Whatever `lower` does not name is the top row: each of those knows nothing of the others. */
function topped(folder, lower) {
  const named = lower.flat();
  return layers(folder, [...lower, entriesOf(folder).filter((name) => !named.includes(name))]);
}

const zones = [
  ...topped("transformer", COMPILER),
  ...forbid("transformer", ["src"]),
  ...topped("src", [["runtime"], ["hosts", "tools"], ["setup"], ["eject"]]),
  ...forbid("src/runtime", ["transformer"]),
  ...topped("src/tools", [["shared"]]),
  // The folders hold what hosts share, and the files at the top are the hosts' entries.
  // Vite's plugin is made of the others' parts, and two entries hand it out.
  ...topped("src/hosts", [
    ["shared"],
    entriesOf("src/hosts").filter((name) => !/^shared$|^vite$|\./.test(name)),
    ["vite"],
  ]),
];

export default {
  files: ["{src,transformer}/**/*.{ts,cts}"],
  plugins: { "import-x": importX },
  settings: {
    "import-x/extensions": [".ts", ".cts"],
    "import-x/resolver-next": [
      createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"], ".cjs": [".cts", ".cjs"] } }),
    ],
  },
  rules: {
    "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }],
    "import-x/no-cycle": ["error", { ignoreExternal: true }],
  },
};
