// Copies TypeScript into dist/typescript/, for projects whose own is missing, too old or native.
// A dependency would not do, under any name: package managers hoist it, and its `tsc` command can
// then take the place of the one that the project's scripts ran.
import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const source = dirname(require.resolve("typescript/package.json"));
const target = fileURLToPath(new URL("../dist/typescript", import.meta.url));

/** The command's files repeat the compiler, and the folders hold translations. */
const isNeeded = (entry) => entry.isFile() && !/^_?tsc\.js$/.test(entry.name);

export function copyTypeScript() {
  const library = readdirSync(join(source, "lib"), { withFileTypes: true }).filter(isNeeded);
  const licences = ["LICENSE.txt", "ThirdPartyNoticeText.txt"];
  mkdirSync(join(target, "lib"), { recursive: true });
  for (const name of [...licences, ...library.map((entry) => join("lib", entry.name))]) {
    copyFileSync(join(source, name), join(target, name));
  }
  const { name, version, license } = require("typescript/package.json");
  const manifest = { name, version, license, type: "commonjs", main: "lib/typescript.js" };
  writeFileSync(join(target, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}
