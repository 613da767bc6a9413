// Each real bundler behind one call. Runs in the project's folder, in the process of drive.js.
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { installed } from "../../support/project.js";

const require = createRequire(import.meta.url);

const fndeco = async (host, { options }) =>
  (await import(/* @vite-ignore */ `fndeco/${host}`)).default(options);

/** The bundler's package, or the one that `job.copy` names: `{ name, toolchain }`. */
const packageOf = (name, { copy }) =>
  copy ? createRequire(installed(copy.name, copy.toolchain))(copy.name) : import(name);

function rollupProblem({ message, loc, frame, plugin }) {
  return { message, plugin, frame, file: loc?.file, line: loc?.line, column: loc?.column };
}

async function throughRollupApi(build) {
  const warnings = [];
  try {
    await build((warning) => void warnings.push(rollupProblem(warning)));
    return { errors: [], warnings };
  } catch (error) {
    return {
      errors: (error.errors?.[0].message ? error.errors : [error]).map(rollupProblem),
      warnings,
    };
  }
}

async function rollup(job, typeScriptStep) {
  const api = await packageOf("rollup", job);
  const plugins = [!job.withoutFndeco && (await fndeco("rollup", job)), typeScriptStep];
  if (job.fndecoLast) plugins.reverse();
  return throughRollupApi(async (onwarn) => {
    const bundle = await api.rollup({ input: job.entries, plugins, onwarn });
    // tsc marks a .cts file through `exports`, and these builds have no CommonJS plugin.
    await bundle.write({ dir: "out", sourcemap: job.sourcemap, intro: "var exports = {};" });
  });
}

async function vite(job, toolchain) {
  const entry = join(
    installed(job.copy?.name ?? "vite", job.copy?.toolchain ?? toolchain),
    "dist/node/index.js",
  );
  const { build } = await import(pathToFileURL(entry));
  const plugins = [await fndeco("vite", job), await extraPlugin(job)];
  if (job.fndecoLast) plugins.reverse();
  return throughRollupApi((onwarn) =>
    build({
      logLevel: "silent",
      plugins,
      ssr: { noExternal: true },
      // Vite 7 leaves .cts out by default.
      esbuild: toolchain && { include: /\.(?:[cm]?ts|[jt]sx)$/ },
      build: {
        ssr: true,
        outDir: "out",
        sourcemap: job.sourcemap,
        rollupOptions: { input: job.entries, onwarn },
      },
    }),
  );
}

async function rolldown(job) {
  const { build } = await packageOf("rolldown", job);
  const plugins = [await fndeco("rolldown", job), await extraPlugin(job)];
  if (job.fndecoLast) plugins.reverse();
  const output = { dir: "out", sourcemap: job.sourcemap };
  return throughRollupApi((onwarn) => build({ input: job.entries, plugins, onwarn, output }));
}

async function esbuild(job) {
  const { build } = await packageOf("esbuild", job);
  const plugins = [await fndeco("esbuild", job), await extraPlugin(job)].filter(Boolean);
  if (job.fndecoLast) plugins.reverse();
  const problem = ({ text, location, pluginName }) => ({
    message: text,
    plugin: pluginName,
    frame: location?.lineText,
    file: location?.file,
    line: location?.line,
    column: location?.column,
  });
  const { errors, warnings } = await build({
    entryPoints: job.entries,
    bundle: true,
    format: "esm",
    outdir: "out",
    logLevel: "silent",
    sourcemap: job.sourcemap,
    plugins,
    ...job.config,
  }).catch((failure) => (failure.errors ? failure : Promise.reject(failure)));
  return { errors: errors.map(problem), warnings: warnings.map(problem) };
}

async function webpack(job, host, bundle, rules) {
  const compiler = bundle({
    mode: "none",
    target: "node",
    entry: Object.fromEntries(
      Object.entries(job.entries).map(([name, path]) => [name, `./${path}`]),
    ),
    output: { path: resolve("out") },
    devtool: job.sourcemap && "source-map",
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
    module: { rules: [...rules, ...(job.rules ?? [])] },
    plugins: job.withoutFndeco ? [] : [await fndeco(host, job)],
    ...job.config,
  });
  const stats = await new Promise((done, fail) =>
    compiler.run((error, stats) => compiler.close(() => (error ? fail(error) : done(stats)))),
  );
  mkdirSync("out", { recursive: true });
  writeFileSync("out/package.json", "{}");
  const { errors, warnings, modules } = stats.toJson({
    all: false,
    errors: true,
    warnings: true,
    modules: true,
    cachedModules: true,
  });
  const problem = ({ message, moduleName }) => ({ message, file: moduleName });
  const built = modules.filter((module) => module.built).map(({ name }) => name);
  return { errors: errors.map(problem), warnings: warnings.map(problem), built };
}

/** A plugin of the project's own: the default export of the file `job.plugin`. */
async function extraPlugin({ plugin }) {
  return plugin && (await import(pathToFileURL(plugin))).default;
}

const swcRule = (test, parser) => ({
  test,
  loader: "builtin:swc-loader",
  options: { jsc: { parser: { decorators: true, ...parser }, target: "es2022" } },
});

export const bundlers = {
  async "Rollup with @rollup/plugin-typescript"(job) {
    const { default: typescript } = await import("@rollup/plugin-typescript");
    const options = { ...job.typescript };
    if (job.tsPatch) options.typescript = require("ts-patch/compiler");
    if (job.compiler) options.typescript = require(job.compiler);
    if (job.plugin) options.transformers = { before: [await extraPlugin(job)] };
    return rollup(job, typescript(options));
  },
  async "Rollup with esbuild"(job) {
    const { default: step } = await import("rollup-plugin-esbuild");
    const loaders = { ".mts": "ts", ".cts": "ts" };
    return rollup(
      job,
      (await extraPlugin(job)) ?? step({ loaders, target: "es2022", exclude: [] }),
    );
  },
  "Vite 8": (job) => vite(job),
  "Vite 7": (job) => vite(job, "vite-7"),
  Rolldown: rolldown,
  esbuild,
  "webpack with ts-loader": (job) =>
    webpack(job, "webpack", job.copy ? packageOf("webpack", job) : require("webpack"), [
      {
        test: /\.(?:[cm]?ts|[jt]sx)$/,
        loader: require.resolve("ts-loader"),
        options: { transpileOnly: true, ...job.tsLoader },
      },
    ]),
  "Rspack with SWC": async (job) =>
    webpack(job, "rspack", (await packageOf("@rspack/core", job)).rspack, [
      swcRule(/\.[cm]?ts$/, { syntax: "typescript" }),
      swcRule(/\.[jt]sx$/, { syntax: "typescript", tsx: true }),
    ]),
};
