// The build script that `init` writes for Wrangler.

export const SCRIPT_NAME = "wrangler.build.mjs";

/** Where the script writes the build of an entry. */
export function outputOf(entry: string): string {
  return `.wrangler/fndeco/${entry.replace(/\.\w+$/, ".js")}`;
}

export const BUILD_SCRIPT: string = String.raw`// Wrangler takes no plugins, so this applies the decorators before it bundles.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { argv } from "node:process";
import fndeco from "fndeco/esbuild";

const wrangler = createRequire(import.meta.resolve("wrangler/package.json"));
const entry = argv[2];
const outfile = ".wrangler/fndeco/" + entry.replace(/\.\w+$/, ".js");

// Text, Wasm and other data files stay imports, for Wrangler's rules.
const leaveData = {
  name: "leave-data",
  setup(build) {
    build.onResolve({ filter: /\.\w+(\?\w+)?$/ }, async (request) => {
      const { path, kind, resolveDir, pluginData } = request;
      if (pluginData) return;
      const options = { kind, resolveDir, pluginData: true };
      const found = await build.resolve(path, options);
      if (!found.path || /\.([cm]?[jt]sx?|json)$/.test(found.path)) return;
      return { path: found.path + found.suffix, external: true };
    });
  },
};

await wrangler("esbuild").build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  packages: "external",
  platform: "neutral",
  target: "es2024",
  loader: { ".js": "jsx" },
  keepNames: true,
  sourcemap: true,
  plugins: [fndeco(), leaveData],
});

// "wrangler types" takes the Worker's types from beside "main".
const up = "../".repeat(outfile.split("/").length - 1);
const source = JSON.stringify(up + entry.replace(/\.([cm]?)tsx?$/, ".$1js"));
const types = ["export * from ", "export { default } from "];
const text = types.map((head) => head + source + ";\n").join("");
writeFileSync(outfile.replace(/js$/, "d.ts"), text);
`;
