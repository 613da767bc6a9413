// Each test sets up a way in which a TypeScript step could strip a decorator without a word.
import { describe, expect, test } from "vitest";
import { installed } from "../support/project.js";
import { build, buildAndRun, GREETING, LOUD, typeScriptProject } from "./support/build.js";

const STRIP = `import { readFileSync } from "node:fs";
import ts from "typescript";
const strip = (code) => ts.transpile(code, { target: "es2022", module: "esnext" });
const stripFile = (path) => strip(readFileSync(path, "utf8"));
const isOurs = (id) => /(?:main\\.ts|dependency.index\\.js)$/.test(id);
`;

const PLUGINS = {
  "transform.js": `${STRIP}export default { name: "strip", enforce: "pre", transform: (code, id) => isOurs(id) ? strip(code) : null };`,
  "early.js": `${STRIP}export default { name: "strip", enforce: "pre", transform: { order: "pre", handler: (code, id) => isOurs(id) ? strip(code) : null } };`,
  "load.js": `${STRIP}export default { name: "strip", enforce: "pre", load: (id) => isOurs(id) ? stripFile(id) : null };`,
  "erase.js": `${STRIP}export default { name: "erase", enforce: "pre", load: (id) => isOurs(id) ? strip(readFileSync(id, "utf8").replace("@loud", "")) : null };`,
  "stub.js": `${STRIP}export default { name: "stub", enforce: "pre", load: (id) => isOurs(id) ? 'console.log("stub")' : null };`,
  "on-load.js": `${STRIP}export default { name: "strip", setup: (build) => build.onLoad({ filter: /\\.[jt]s$/ }, ({ path }) => ({ contents: stripFile(path) })) };`,
  "disk-loader.js": `${STRIP}export default function () { return stripFile(this.resourcePath); }`,
  "loader.js": `${STRIP}export default strip;`,
};

const WITH_DEPENDENCY = {
  "main.ts": 'import "./node_modules/dependency/index.js";',
  "node_modules/dependency/index.js": GREETING.replace(": () => string", ""),
};

const projectWith = (files = {}) =>
  typeScriptProject(
    { "main.ts": GREETING, ...PLUGINS, ...files },
    {},
    { typescript: installed("typescript") },
  );

async function expectDropFailure(project, host, job, file = "main.ts") {
  const { errors } = await build(project, host, job);
  expect(errors).toHaveLength(1);
  expect(errors[0].message).toContain("This decorator was not applied");
  if (/pack/.test(host)) return expect(errors[0].message).toContain(`${file}:2:1`);
  expect(errors[0]).toMatchObject({ file: expect.stringContaining(file), line: 2, column: 0 });
  expect(project.exists("out/main.js")).toBe(false);
}

describe.each(["Rollup with esbuild", "Vite 8", "Vite 7", "Rolldown"])("%s", (host) => {
  test("goes first although it is listed last", async () => {
    const job = { plugin: "transform.js", fndecoLast: true };
    expect(await buildAndRun(projectWith(), host, job)).toBe("hi!\n");
  });

  test.each([
    ["a hook that also asks to go first", { plugin: "early.js", fndecoLast: true }],
    ["a plugin that compiles as it loads", { plugin: "load.js" }],
    ["exclude", { plugin: "transform.js", options: { exclude: /main/ } }],
  ])("fails where the decorator is lost to %s", (_, job) =>
    expectDropFailure(projectWith(), host, job),
  );
});

describe("the audit", () => {
  const host = "Rollup with esbuild";

  test.each([
    ["a const", "@loud\nconst greet = (() => 'hi') as () => string;\nconsole.log(greet());"],
    ["an anonymous default export", "@loud\nexport default function () { return 'hi'; }"],
    ["a name that is also assigned", "@loud\nfunction f() { return ''; }\nloud.f = loud(String);"],
  ])("sees the loss on %s", (_, code) =>
    expectDropFailure(projectWith({ "main.ts": LOUD + code }), host, { plugin: "load.js" }),
  );

  // TypeScript itself fails on these, so a plugin takes the decorator away.
  test.each(["@loud\nexport default () => 'hi';\n[1].map(() => 2);", "@loud () => 'hi';"])(
    "sees the loss in %j",
    (code) =>
      expectDropFailure(projectWith({ "main.ts": LOUD + code }), host, { plugin: "erase.js" }),
  );

  test("passes inline functions that have no generated name to show for it", async () => {
    const code = "console.log((@loud () => 'hi')(), { @loud m() { return 'ho'; } }.m());";
    const job = { plugin: "transform.js", options: { preserve: false } };
    expect(await buildAndRun(projectWith({ "main.ts": LOUD + code }), host, job)).toBe("hi! ho!\n");
  });

  test("reports a refusal that another step swallowed", async () => {
    const project = projectWith({ "main.ts": `${LOUD}@loud let f = () => "";` });
    const { errors } = await build(project, host, { plugin: "load.js" });
    expect(errors[0].message).toContain("cannot be applied to `let`");
  });

  test("lets a plugin swap a decorated module for a stub", async () => {
    expect(await buildAndRun(projectWith(), host, { plugin: "stub.js" })).toBe("stub\n");
  });

  test("covers JavaScript in node_modules, which include can take in", async () => {
    const project = projectWith(WITH_DEPENDENCY);
    await expectDropFailure(project, host, { plugin: "transform.js" }, "dependency/index.js");
    const job = { plugin: "transform.js", options: { include: "**/*.{ts,js}" } };
    expect(await buildAndRun(project, host, job)).toBe("hi!\n");
  });
});

describe("esbuild, where the first plugin to load a file keeps it", () => {
  test("works when listed first", async () => {
    expect(await buildAndRun(projectWith(), "esbuild", { plugin: "on-load.js" })).toBe("hi!\n");
  });

  test.each([{ fndecoLast: true }, { options: { exclude: /main/ } }])(
    "fails with %o, and leaves no output",
    (job) => expectDropFailure(projectWith(), "esbuild", { plugin: "on-load.js", ...job }),
  );
});

describe.each(["webpack with ts-loader", "Rspack with SWC"])("%s", (host) => {
  const rule = (project, name, more) => ({
    test: /main\.ts$/,
    loader: project.path(name),
    ...more,
  });

  test("goes before another loader that is enforced first", async () => {
    const project = projectWith();
    const rules = [rule(project, "loader.js", { enforce: "pre" })];
    expect(await buildAndRun(project, host, { rules })).toBe("hi!\n");
  });

  test("fails where a loader reads the disk itself", async () => {
    const project = projectWith();
    await expectDropFailure(project, host, { rules: [rule(project, "disk-loader.js")] });
  });

  test("fails where a request turns configured loaders off", async () => {
    const project = projectWith({ "start.js": 'import "!!./loader.js!./main.ts";' });
    await expectDropFailure(project, host, { entries: { main: "start.js" } });
  });

  test("fails for JavaScript in node_modules, with or without a loader on it", async () => {
    const project = projectWith(WITH_DEPENDENCY);
    const rules = [rule(project, "loader.js", { test: /index\.js$/ })];
    await expectDropFailure(project, host, { rules }, "dependency/index.js");
    const { errors } = await build(project, host);
    expect(errors).toMatchObject([{ file: expect.stringContaining("dependency/index.js") }]);
  });
});

test.each(["Rollup with esbuild", "Vite 8", "Rolldown", "esbuild"])(
  "%s rejects a decorated function in a dependency's JavaScript",
  async (host) => {
    const { errors } = await build(projectWith(WITH_DEPENDENCY), host);
    expect(JSON.stringify(errors)).toContain("dependency/index.js");
  },
);
