// A small program with one real error, in projects as a user has them.
import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { succeed } from "../support/package.js";
import { createProject, installed, root } from "../support/project.js";

export const VSIX = join(root, "editor", "fndeco.vsix");

/** Writes a .vsix's folder `extension` into the project. */
export function unpack(vsix, project) {
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(vsix)))) {
    project.write({ [name]: Buffer.from(bytes) });
  }
}

export const SOURCES = {
  "tsconfig.json": {
    compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [], noEmit: true },
  },
  "src/later.ts": `export const later =
  <Args extends unknown[], Result>(fn: (...args: Args) => Result) =>
  async (...args: Args) =>
    fn(...args);
`,
  "src/prices.ts": `import { later } from "./later.js";

@later
export function priceOf(item: string) {
  return item.length * 100;
}

export const pending: Promise<number> = priceOf("tea");
export const price: number = priceOf("coffee");
`,
  "src/basket.ts": `import { priceOf } from "./prices.js";

export const total = await priceOf("milk");
`,
};

/** The problems of prices.ts. Without fndeco, two are false and the real one is missing. */
export const RIGHT = ["9:14 TS2322"];
export const WRONG = ["3:1 TS1206", "8:14 TS2322"];

export const sourcesIn = (folder) =>
  Object.fromEntries(Object.entries(SOURCES).map(([name, text]) => [`${folder}/${name}`, text]));

/** Puts a copy of the built package in `folder`. Its plugin writes the file `loaded` there as it loads. */
export function installCopy(project, folder = ".") {
  const copy = join(folder, "node_modules/fndeco");
  for (const name of ["package.json", "dist", "editor"]) {
    cpSync(join(root, name), project.path(copy, name), { recursive: true });
  }
  const entry = join(copy, "dist/src/tools/editor/entry.cjs");
  const mark = `require("node:fs").writeFileSync(${JSON.stringify(project.path(folder, "loaded"))}, "");`;
  project.write({ [entry]: `${project.read(entry)}\n${mark}\n` });
  project.link({ [join("..", copy, "node_modules")]: installed("") });
}

/** The program, with fndeco and TypeScript 6 or 7 installed. */
export function projectOn(major) {
  const devDependencies = { typescript: `^${major}`, fndeco: "*" };
  const manifest = { type: "module", devDependencies };
  const project = createProject({ ...SOURCES, "package.json": manifest }, { packages: null });
  project.link({ typescript: installed("typescript", major === 7 ? "typescript-7" : undefined) });
  installCopy(project);
  return project;
}

export const init = (project) =>
  succeed(project, "node", "node_modules/fndeco/dist/src/cli/main.js", "init", "--yes");

/** The path of a .vsix that VS Code takes for the extension TypeScript 7, and yields to. */
export function typeScript7StandIn() {
  const manifest = {
    publisher: "TypeScriptTeam",
    name: "native-preview",
    version: "0.0.0",
    engines: { vscode: "^1.101.0" },
    main: "main.cjs",
    activationEvents: ["onLanguage:typescript"],
    ownCompiler: installed("typescript/bin/tsc", "typescript-7"),
    jsonRpc: createRequire(import.meta.url).resolve("vscode-jsonrpc/node"),
  };
  const zip = zipSync({
    "extension/package.json": Buffer.from(JSON.stringify(manifest)),
    "extension/main.cjs": readFileSync(new URL("typescript-7-stand-in.cjs", import.meta.url)),
  });
  return createProject({ "stand-in.vsix": Buffer.from(zip) }).path("stand-in.vsix");
}
