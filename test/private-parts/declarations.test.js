// The tools that write declarations, without the names that fndeco knows them by.
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, installed } from "../support/project.js";
import { lacks, node26 } from "../support/tools.js";
import { expectChanged, inCommonJs, inModule, runAltered } from "./support.js";

const tool = (name) => installed(name, "libraries");
// Without Node 26 the tools run on this Node, so no case is skipped.
const node = lacks(node26) ? process.execPath : node26.path;

const COUNT = `const later = (fn: () => number) => async () => fn();
@later
export function count(): number { return 1; }
`;

function library(devDependencies, source = COUNT) {
  const compilerOptions = {
    module: "preserve",
    lib: ["es2015"],
    types: [],
    rootDir: "src",
    skipLibCheck: true,
  };
  const files = {
    "package.json": { name: "library", type: "module", devDependencies },
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "src/index.ts": source,
    "vite.config.js": `import fndeco from "fndeco/vite";
import dts from "vite-plugin-dts";
export default { build: { lib: { entry: "src/index.ts", formats: ["es"] } }, plugins: [fndeco(), dts()] };`,
    "tsup.config.js": `import fndeco from "fndeco/esbuild";
export default { entry: ["src/index.ts"], format: "esm", dts: true, esbuildPlugins: [fndeco()] };`,
    "tsdown.config.js": `import fndeco from "fndeco/rolldown";
export default { entry: ["src/index.ts"], format: "cjs", dts: true, plugins: [fndeco()] };`,
  };
  const packages = { typescript: tool("typescript"), "vite-plugin-dts": tool("vite-plugin-dts") };
  return createProject(files, { packages });
}

const VITE = [join(tool("vite"), "bin/vite.js"), "build"];

test.each([
  [
    "vite-plugin-dts",
    VITE,
    inModule("unplugin-dts/dist/", 'name: "unplugin-dts"', 'name: "renamed"'),
  ],
  ["tsup", [join(tool("tsup"), "dist/cli-default.js")], inModule("tsup/dist/", "TSUP_FORMAT")],
  [
    "tsdown",
    [join(tool("tsdown"), "dist/run.mjs")],
    inModule("tsdown/dist/", "tsdown:", "renamed:"),
  ],
])("%s still cannot publish an undecorated type", async (name, args, change) => {
  const { status, output } = await runAltered(library({ [name]: "*" }), [change], args, { node });
  expect(output).toContain('gives "count" the type that it would have without decorators');
  expect(status).toBe(1);
});

test("the audit stops where TypeScript no longer declares a file in spite of errors", async () => {
  // The second export cannot be declared.
  const source = `${COUNT}export const make = () => new (class { private hidden = 1; })();`;
  const project = library({}, source);
  project.write({
    "vite.config.js": project.read("vite.config.js").replace(
      "dts()",
      `{ name: "dts", generateBundle() {
      this.emitFile({ type: "asset", fileName: "index.d.ts", source: "export declare function count(): number;" });
    } }`,
    ),
  });
  const change = inCommonJs(
    "typescript/lib/typescript.js",
    "!declBlocked || forceDtsEmit",
    "!declBlocked",
  );
  expectChanged(
    await runAltered(project, [change], VITE, { node }),
    "TypeScript",
    '"forceDtsEmit"',
  );
});
