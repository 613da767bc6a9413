// What ran under tsx, or by Node's own stripping of types, runs the same with the hook.
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createProject, installed } from "../support/project.js";
import { lacks, node20, node24, node26 } from "../support/tools.js";

const tsx = installed("tsx", "other-tools");
const TSX = join(tsx, "dist/cli.mjs");
// With a space for the `=`, tsx would take the name for the file, and hand its own later flags to Node.
const REGISTER = ["--import=fndeco/register"];

const SHOUT = "const shout = (fn) => (...args) => fn(...args).toUpperCase();";
const BODY = `(word) {
  if (!word) console.log(/\\w+\\.\\w+:\\d+:\\d+/.exec(new Error().stack.split("\\n")[1])[0]);
  return "hi" + word;
}`;
/** Both put the function's body on the same lines. */
const greeter = (isDecorated) =>
  isDecorated
    ? `${SHOUT}\n@shout\n@shout\nfunction greet${BODY}\n`
    : `${SHOUT}\n\n\nconst greet = shout(shout(function ${BODY}));\n`;

/** Each line of output would be another, or an error, if fndeco did the compiling. */
const forTsx = (type, isDecorated) => ({
  "package.json": { type },
  "tsconfig.json": { compilerOptions: { jsxFactory: "wrong", paths: { "@/*": ["./wrong/*"] } } },
  "other.json": { compilerOptions: { jsxFactory: "h", paths: { "@/*": ["./lib/*"] } } },
  "main.ts": `import data from "./data.json";
    import legacy from "./old/legacy.cjs";
    import { view } from "@/view";
    import { greet as common } from "./common.cjs";
    import { greet as script, later } from "./script.js";
    import { readFileSync } from "node:fs";
    ${greeter(isDecorated)}
    console.log(data.n, legacy, view, typeof require, typeof __dirname, import.meta.url.slice(-7));
    console.log(greet(""), common(""), script(""), typeof later);
    console.log(readFileSync("main.ts", "utf8").includes("$" + "fndeco"));`,
  "data.json": { n: 1 },
  "old/tsconfig.json": { extends: "./gone.json" },
  "old/legacy.cjs": "module.exports = { __esModule: true, default: 2 }; // By me@example.com",
  "lib/view.tsx": `${greeter(isDecorated)}const h = greet; export const view = <b />;`,
  "common.cts": `${greeter(isDecorated)}export { greet };`,
  "script.js": `${greeter(isDecorated)}export { greet }; export const later = () => import("./x");`,
});

/** A script in a project whose own code tsc compiles to CommonJS. */
const forNode = (isDecorated) => ({
  "package.json": {},
  "tsconfig.json": { compilerOptions: { module: "nodenext", strict: true } },
  "main.ts": `import data from "./data.json" with { type: "json" };
    import { which, type Which } from "./which.ts";
    import common, { greet as named } from "./common.cts";
    import script from "./script.cjs";
    ${greeter(isDecorated)}
    class A { field?: Which }
    console.log(await which, data.n, "field" in new A(), import.meta.url.slice(-7));
    console.log(greet(""), named(""), script.greet(""), common.inner.greet(""));`,
  "data.json": { n: 1 },
  "which.ts": 'export type Which = string; export const which: Which = "ts";',
  "common.cts": `${greeter(isDecorated)}module.exports = { greet, inner: require("./inner.ts") };`,
  "inner.ts": `${greeter(isDecorated)}exports.greet = greet as unknown;`,
  "script.cjs": `${greeter(isDecorated)}module.exports = { greet };`,
});

const projectOf = (files) => createProject(files, { packages: { tsx } });

for (const node of [node20, node24, node26]) {
  describe.skipIf(lacks(node))(`Node ${node.version}`, () => {
    const run = async (files, args, env) => {
      const project = projectOf(files);
      const { status, stdout, stderr } = await project.run(node.path, args, {
        env: { NODE_NO_WARNINGS: "1", ...env },
      });
      return { status, stdout, stderr };
    };

    describe.each(["module", "commonjs"])("tsx, as %s", (type) => {
      const TSCONFIG = { TSX_TSCONFIG_PATH: "other.json" };

      test("a decorated program does what its twin does without fndeco", async () => {
        const twin = await run(forTsx(type, false), [TSX, "--tsconfig", "other.json", "main.ts"]);
        expect(twin).toMatchObject({ status: 0, stderr: "" });
        expect(twin.stdout).toContain("main.ts:11:50\ncommon.cts:5:50\nscript.js:5:50\nHI HI HI");

        const ways = [
          [[TSX, ...REGISTER, "--tsconfig", "other.json", "main.ts"]],
          [["--import", "tsx", ...REGISTER, "main.ts"], TSCONFIG],
          [["main.ts"], { ...TSCONFIG, NODE_OPTIONS: "--import tsx --import fndeco/register" }],
        ];
        for (const way of ways) expect(await run(forTsx(type, true), ...way)).toEqual(twin);
        expect(await run(forTsx(type, false), ...ways[0])).toEqual(twin);
      });

      test("tsx watch restarts for an edit, and after a refusal is mended", async () => {
        const save = (word) =>
          project.write({ "a.ts": `${greeter(true)}console.log(greet("${word}"));` });
        const project = projectOf({
          "package.json": { type },
          // tsx loses its list of files if a program fails in the first turn of its event loop.
          "main.ts": `const load = () => ${type === "module" ? "import" : "require"}("./a.js");
            setImmediate(() => setImmediate(load));
            setInterval(() => {}, 1000);`,
          "a.ts": "\n@d let f = 1;",
        });
        const running = project.start(node.path, [TSX, "watch", ...REGISTER, "main.ts"]);
        onTestFinished(() => (running.child.kill(), running.exit));
        await vi.waitUntil(() => running.output.includes("a.ts:2:1: A decorator"), 120_000);
        for (const word of ["ONE", "TWO"]) {
          // The watcher takes a file in some time after it has run, so a save may go unseen.
          running.output = "";
          const isSeen = () => /Restarting|Rerunning/.test(running.output) || save(word);
          await vi.waitUntil(isSeen, { timeout: 60_000, interval: 1000 });
          await vi.waitUntil(() => running.output.includes(`HI${word}`), 60_000);
        }
      });
    });

    test("tsx --test, tsx/esm, and a worker with the flags, as ava starts one", async () => {
      const files = {
        "a.test.ts": `import { equal } from "node:assert"; import { test } from "node:test";
          import data from "./data.json";
          ${greeter(true)}test("passes", () => equal(greet(data.word), "HI!"));`,
        "data.json": { word: "!" },
        "start.js": `import { Worker } from "node:worker_threads";
          new Worker("./a.test.ts", { execArgv: process.argv.slice(2) });`,
      };
      for (const args of [
        [TSX, ...REGISTER, "--test", "a.test.ts"],
        ["--import=tsx/esm", "--import=fndeco/register", "a.test.ts"],
        // tsx's own hooks skip a worker on Node 20.
        ...(node === node20 ? [] : [["start.js", "--import=tsx", ...REGISTER]]),
      ]) {
        expect(await run(files, args)).toMatchObject({
          status: 0,
          stdout: expect.stringMatching(/pass 1\n. fail 0\n/),
        });
      }
    });

    test.skipIf(node === node20)("a script for Node's own stripping runs the same", async () => {
      const twin = await run(forNode(false), ["main.ts"]);
      expect(twin).toMatchObject({ status: 0, stderr: "" });
      expect(twin.stdout).toContain("ts 1 true main.ts\nmain.ts:9:50\n");
      expect(await run(forNode(true), [...REGISTER, "main.ts"])).toEqual(twin);
      expect(await run(forNode(false), [...REGISTER, "main.ts"])).toEqual(twin);
    });
  });
}
