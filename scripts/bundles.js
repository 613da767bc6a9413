// Joins the modules that every `vite build` or native `fndeco tsc` loads, since Node takes most of a
// millisecond to find and link each one. The bundle of `a.js` is `a.bundle.js`, beside it.
import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** What an entry imports on demand stays outside its bundle, unless it `isWhole`. */
const ENTRIES = [
  { path: "src/hosts/vite.js" },
  { path: "transformer/views/transform-result.js" },
  { path: "transformer/transform.js" },
  // Its watcher shares the driver's classes.
  { path: "transformer/native/index.js", isWhole: true },
];

/** A bundle has its own copy of a module. These hold a class or a record that all must share. */
const SHARED = [
  "transformer/text/error.js",
  "transformer/text/usage-error.js",
  "transformer/project/load-parser.js",
  "transformer/project/typescript.js",
  "transformer/project/warn.js",
];

const bundleOf = (file) => file.replace(/\.js$/, ".bundle.js");

export async function writeBundles(dist) {
  const folder = fileURLToPath(dist);
  const shared = SHARED.map((path) => join(folder, path));
  const entries = ENTRIES.map(({ path }) => join(folder, path));

  function bundle({ path, isWhole }) {
    const entry = join(folder, path);
    const wayTo = (file) => `./${relative(dirname(entry), file).replaceAll(sep, "/")}`;
    const setup = ({ onResolve, onLoad }) => {
      onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
        const file = resolve(resolveDir, path);
        const staysOutside = shared.includes(file) || (kind === "dynamic-import" && !isWhole);
        if (!staysOutside) return undefined;
        return { path: wayTo(entries.includes(file) ? bundleOf(file) : file), external: true };
      });
      // A module still finds other files from its own place.
      onLoad({ filter: /\.js$/ }, ({ path }) => {
        const source = readFileSync(path, "utf8");
        if (/\bimport\.meta\.(?:dirname|filename|resolve)\b/.test(source)) {
          throw new Error(`${path} is bundled, so of import.meta it can use only the url.`);
        }
        const url = `new URL(${JSON.stringify(wayTo(path))}, import.meta.url).href`;
        return { contents: source.replaceAll("import.meta.url", url) };
      });
    };
    return build({
      entryPoints: [entry],
      outfile: bundleOf(entry),
      absWorkingDir: folder,
      bundle: true,
      format: "esm",
      platform: "node",
      packages: "external",
      plugins: [{ name: "bundles", setup }],
    });
  }

  await Promise.all(ENTRIES.map(bundle));
}
