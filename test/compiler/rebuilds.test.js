import { statSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { classicCompilers, CLEAN, errorsIn, PLUGIN } from "./compilers.js";

const decorator = (result) =>
  `export const wrap = (fn: () => number) => () => ${result === "text" ? "`<${fn()}>`" : "fn() + 1"};`;
const library = (head, body = "return 1;") =>
  `import { wrap } from "./wrap.js";\nvoid wrap;\n${head}\nexport function f() { ${body} }
/** Stops. */ @((fn: () => never) => fn) export function stop(): never { throw 1; }`;
const caller = (from) => `import { f } from "${from}";
@((fn: () => void) => fn) function show() { const text: string = f(); console.log(text); }
show();`;

/** Each edit, with the errors that must follow it or else what the program must print. */
function edits(libraryFolder, callerFile) {
  const wrap = `${libraryFolder}/wrap.ts`;
  const file = `${libraryFolder}/library.ts`;
  const mismatch = [`${callerFile}(2,51) TS2322`];
  return [
    { change: { [wrap]: decorator("number") }, errors: mismatch },
    { change: { [wrap]: decorator("text") }, prints: "<1>\n" },
    { change: { [file]: library("") }, errors: mismatch },
    { change: { [file]: library("@wrap", "return 2;") }, prints: "<2>\n" },
    { change: { [file]: library("@wrap", "return (3;") }, errors: [`${file}(4,32) TS1005`] },
    {
      change: { [file]: library("@wrap let g = () => 1; @wrap") },
      errors: [`${file}(3,1) TS99004`],
    },
    { change: { [file]: library("@wrap", "return 4;") }, prints: "<4>\n" },
  ];
}

const oneProject = {
  "src/wrap.ts": decorator("text"),
  "src/library.ts": library("@wrap"),
  "src/main.ts": caller("./library.js"),
};

function twoProjects(compiler) {
  const globals = "declare var console: { log(value: unknown): void };";
  return {
    "tsconfig.json": { files: [], references: [{ path: "app" }] },
    "lib/tsconfig.json": compiler.config({ composite: true, declarationMap: true }),
    "lib/src/wrap.ts": decorator("text"),
    "lib/src/library.ts": library("@wrap"),
    "app/tsconfig.json": compiler.config({ composite: true }, { references: [{ path: "../lib" }] }),
    "app/src/globals.d.ts": globals,
    "app/src/main.ts": caller("../../lib/out/library.js"),
  };
}

/** Under --build, tsc says that it is watching before it sets up its watchers. */
async function writeUntilSeen(project, change, watcher) {
  const isSeen = () => watcher.output.includes("File change detected");
  for (let tries = 0; tries < 9 && !isSeen(); tries++) {
    project.write(change);
    await vi.waitUntil(isSeen, 10_000).catch(() => {});
  }
  expect(isSeen(), watcher.output).toBe(true);
}

describe.each(classicCompilers)("$name", (compiler) => {
  const layouts = [
    ["--incremental", oneProject, edits("src", "src/main.ts"), "out/main.js"],
    ["--build", twoProjects(compiler), edits("lib/src", "app/src/main.ts"), "app/out/main.js"],
  ];

  test.each(layouts)("%s follows each edit", async (flag, files, steps, main) => {
    const project = compiler.project(files);
    expect(await project.compile(flag)).toMatchObject(CLEAN);
    const written = statSync(project.path(main)).mtimeMs;
    expect(await project.compile(flag)).toMatchObject(CLEAN);
    expect(statSync(project.path(main)).mtimeMs).toBe(written);

    for (const [index, { change, errors = [], prints }] of steps.entries()) {
      project.write(change);
      const result = await project.compile(flag);
      expect(errorsIn(result)).toEqual(errors);
      expect(result.status === 0).toBe(errors.length === 0);
      if (prints) expect((await project.node(main)).stdout).toBe(prints);
      if (index === 0 || errors[0]?.endsWith("TS99004")) {
        // The type error now comes from the build info.
        const again = await project.compile(flag, "--pretty");
        expect(again.status).not.toBe(0);
        expect(again.stdout).toContain(index === 0 ? "=> fn) function show()" : "@wrap let g");
        expect(again.stdout).toMatch(index === 0 ? /:\S*2\S*:\S*51/ : /TS99004/);
      }
    }
  });

  test.each(layouts)("--watch with %s follows each edit", async (flag, files, steps, main) => {
    const project = compiler.project(files);
    const watcher = project.watch(...(flag === "--build" ? [flag] : []), "--watch");
    onTestFinished(() => void watcher.child.kill());
    const settled = async (errors) => {
      await vi.waitFor(
        () => {
          const latest = watcher.output.split("File change detected").at(-1);
          expect(latest).toContain("Watching for file changes");
          expect(errorsIn({ stdout: latest })).toEqual(errors);
        },
        { timeout: 90_000, interval: 50 },
      );
      watcher.output = "";
    };

    await settled([]);
    for (const [index, { change, errors = [], prints }] of steps.entries()) {
      if (index === 0) await writeUntilSeen(project, change, watcher);
      else project.write(change);
      await settled(errors);
      if (prints) expect((await project.node(main)).stdout).toBe(prints);
    }
  });

  test("build info from plain tsc or from other options does not count as current", async () => {
    const project = compiler.project(oneProject, { incremental: true });
    expect(errorsIn(await project.plainTsc())).toContain("src/library.ts(3,1) TS1206");
    expect(await project.compile()).toMatchObject(CLEAN);
    expect((await project.node("out/main.js")).stdout).toBe("<1>\n");

    const plugins = [{ ...PLUGIN, preserve: false }];
    project.write({ "tsconfig.json": compiler.config({ incremental: true, plugins }) });
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(project.read("out/library.js")).toContain("f = wrap(f);");
  });
});
