import { utimesSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { installed } from "../support/project.js";
import { build, eventually, GREETING, LOUD, printed, typeScriptProject } from "./support/build.js";
import { snippets } from "./support/manual.js";

const PACKAGES = [
  "rollup",
  "@rollup/plugin-typescript",
  "rolldown",
  "esbuild",
  "webpack",
  "ts-loader",
  "@rspack/core",
];

const rollupWatcher = (name) => `import { watch } from "${name}";
  import config from "./config.js";
  watch({ ...config, onwarn: ({ message }) => console.log("warned", message) }).on("event", ({ code, error }) => console.log(code, error?.message ?? ""));`;

const webpackWatcher = (name) => `import bundle from "${name}";
  import config from "./config.js";
  bundle({ ...config, mode: "development" }).watch({}, (error, stats) => console.log(error ?? stats.toString("errors-only")));`;

const ESBUILD_WATCHER = `import { context } from "esbuild";
  import fndeco from "fndeco/esbuild";
  const plugins = [fndeco(), { name: "other", setup() {} }];
  await (await context({ entryPoints: ["src/main.ts"], outdir: "dist", bundle: true, plugins })).watch();`;

const greeting = (decorators, declaration = "function greet()") =>
  `export ${LOUD}${decorators} export ${declaration} { return "hi"; }\n`;

test.each([
  ["Rollup", rollupWatcher("rollup"), "rollup.typescript.config.js", {}],
  [
    "Rollup under noEmitOnError",
    rollupWatcher("rollup"),
    "rollup.typescript.config.js",
    { noEmitOnError: true },
  ],
  ["Rolldown", rollupWatcher("rolldown"), "rolldown.config.js", {}],
  ["esbuild", ESBUILD_WATCHER, undefined, {}],
  ["webpack", webpackWatcher("webpack"), "webpack.config.js", {}],
  ["Rspack", webpackWatcher("@rspack/core"), "rspack.config.js", {}],
])("%s follows edits in watch mode", async (_, watcher, config, options) => {
  const project = typeScriptProject(
    {
      "watch.js": watcher,
      "config.js": snippets[config] ?? "",
      "src/main.ts": 'import { greet } from "./greet.js";\nconsole.log(greet());\n',
      "src/greet.ts": greeting(""),
    },
    options,
    Object.fromEntries(PACKAGES.map((name) => [name, installed(name)])),
  );
  const running = project.start(process.execPath, ["watch.js"]);
  onTestFinished(() => {
    running.child.kill();
    return running.exit;
  });

  const prints = (expected) => async () => {
    expect(project.exists("dist/main.js"), running.output).toBe(true);
    expect((await project.node("dist/main.js")).stdout, running.output).toBe(expected);
  };

  await eventually(prints("hi\n"));

  // A watcher that is still starting up may miss a write, so this one is repeated now and then.
  let writtenAt = 0;
  await eventually(() => {
    if (Date.now() - writtenAt > 3000) {
      project.write({ "src/greet.ts": 'export const greet = () => "watching";\n' });
      writtenAt = Date.now();
    }
    return prints("watching\n")();
  });

  /** Each edit is saved once, as a second save would hide a build that is one edit behind. */
  function after(text, check) {
    project.write({ "src/greet.ts": text });
    return eventually(check);
  }
  await after(greeting("@loud"), prints("hi!\n"));
  await after(greeting("@loud", "let greet = () =>"), () =>
    expect(running.output).toContain("cannot be applied to `let`"),
  );
  await after(greeting("@loud @loud"), prints("hi!!\n"));
  await after(greeting(""), prints("hi\n"));
  expect(running.output).not.toMatch(/TS1206|was not applied/);
});

test.each([
  ["webpack with ts-loader", (cacheDirectory) => ({ type: "filesystem", cacheDirectory })],
  [
    "Rspack with SWC",
    (directory) => ({ type: "persistent", storage: { type: "filesystem", directory } }),
  ],
])("%s builds right from its persistent cache", async (host, cacheIn) => {
  const source = `${GREETING}console.log(JSON.stringify(greet.name));`;
  const project = typeScriptProject({ "main.ts": source });
  // webpack distrusts a file that is as new as the build.
  const past = new Date(Date.now() - 60_000);
  for (const name of ["main.ts", "tsconfig.json", "package.json"])
    utimesSync(project.path(name), past, past);
  const rebuild = async (options) => {
    const config = { cache: cacheIn(project.path("cache")) };
    const { errors, built } = await build(project, host, { config, options });
    return { errors, built, printed: await printed(project) };
  };

  const fresh = { errors: [], built: ["./main.ts"], printed: 'hi!\n"greet"\n' };
  expect(await rebuild()).toEqual(fresh);
  expect(await rebuild()).toEqual({ ...fresh, built: [] });
  expect(await rebuild({ preserve: false })).toEqual({ ...fresh, printed: 'hi!\n""\n' });
  project.write({ "main.ts": source.replace("@loud", "@loud @loud") });
  expect(await rebuild()).toEqual({ ...fresh, printed: 'hi!!\n"greet"\n' });
});
