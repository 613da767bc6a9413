// Expo and React Native. Metro builds real bundles, offline, and Node runs them.
import { mkdirSync, readdirSync } from "node:fs";
import { FlattenMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { beforeAll, describe, expect, test } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { installed } from "../support/project.js";
import { lacks, node24 } from "../support/tools.js";
import {
  expectSuccess,
  GREETING,
  init,
  runTool,
  toolchainProject,
} from "./support/through-init.js";

const SOURCES = {
  "decorated.ts": GREETING,
  "by-hand.ts": wrappedByHand(GREETING),
  "script.js": `const twice = (fn) => () => fn() * 2;\n@twice\nexport default function () { return 2; }`,
  // For uses above a declaration, fndeco writes functions that have no place in the source.
  "early.ts": `const same = (fn) => fn;
export const uses = [() => useThing(), () => plain()];
@same function useThing() { return 1; }
@same function plain() { return 1; }`,
  "main.ts": `import "./early";
import * as decorated from "./decorated";
import * as byHand from "./by-hand";
import four from "./script";
console.log(decorated.greet(), byHand.greet(), four());
try { decorated.fail(); } catch (error) { console.log(error.stack); }
`,
};

function run(project, ...command) {
  // Metro keeps its cache in the temporary folder, and Expo its settings in a home.
  const own = project.path("node_modules/.cache");
  mkdirSync(own, { recursive: true });
  const env = { EXPO_OFFLINE: "1", EXPO_NO_TELEMETRY: "1", __UNSAFE_EXPO_HOME_DIRECTORY: own };
  return runTool(project, node24, command, { env: { ...env, TMPDIR: own, TEMP: own } });
}

const exportApp = async (project, ...flags) =>
  expectSuccess(await run(project, "expo/bin/cli", "export", "--max-workers", "1", ...flags));

const scriptsIn = (project, folder) =>
  readdirSync(project.path(folder), { recursive: true })
    .filter((name) => name.endsWith(".js"))
    .map((name) => `${folder}/${name}`);

async function expectWorkingBundle(project, bundle, mapFile = `${bundle}.map`) {
  const { stdout } = await project.node(bundle);
  expect(stdout).toMatch(/^hi! hi! 4\nError: thrown\n/);
  const [line, column] = /:(\d+):(\d+)\)?\n/.exec(stdout).slice(1).map(Number);
  const map = new FlattenMap(project.read(mapFile));
  expect(originalPositionFor(map, { line, column: column - 1 })).toMatchObject({
    source: expect.stringMatching(/decorated\.ts$/),
    line: 8,
  });
}

const expoManifest = (main, ...more) => ({
  name: "app",
  main,
  scripts: { start: "expo start" },
  dependencies: Object.fromEntries(
    ["expo", "react", "react-native", ...more].map((name) => [name, "*"]),
  ),
});

describe.skipIf(lacks(node24))("after init", () => {
  describe("an Expo app that had no Babel config", () => {
    let project;
    beforeAll(async () => {
      project = toolchainProject("expo", {
        "package.json": { ...expoManifest("main.ts"), jest: { preset: "jest-expo" } },
        "app.json": { expo: { name: "app", slug: "app", platforms: ["android"] } },
        ...SOURCES,
        "a.test.ts": `import { fail, greet } from "./decorated";
          const run = (fn: () => void) => test(fn.name, fn);
          @run function passes() { expect(greet()).toBe("hi!"); }
          @run function fails() { fail(); }`,
      });
      await init(project, "Expo");
    });

    test("exports a bundle that runs, and maps a stack to the user's line", async () => {
      await exportApp(project, "--platform", "android", "--no-bytecode", "--source-maps");
      await expectWorkingBundle(project, scriptsIn(project, "dist")[0]);
    });

    test.each([
      ["as init leaves it", []],
      ["with the Babel config alone", ["--config", '{ "preset": "jest-expo" }']],
    ])("runs its tests in jest-expo, %s", async (_, flags) => {
      const { output } = await run(project, "jest/bin/jest.js", "-i", "--no-watchman", ...flags);
      expect(output).toMatch(/Tests: +1 failed, 1 passed/);
      expect(output).toMatch(/thrown[^]*decorated\.ts:8:9/);
    });
  });

  describe("Expo Router", () => {
    let project;
    beforeAll(async () => {
      const route = `import { boxed, stamp } from "../guards";
@stamp("NAME server argument")
export async function loader() {
  return { body: "NAME server body" };
}
@stamp("NAME metadata argument")
export async function generateMetadata() {
  return { title: "NAME metadata body" };
}
const Page = () => "NAME client body";
export default boxed(Page);
`;
      const web = { platforms: ["web"], web: { output: "server" }, plugins: ["expo-router"] };
      project = toolchainProject("expo", {
        "package.json": expoManifest(
          "expo-router/entry",
          "expo-router",
          "react-dom",
          "react-native-web",
        ),
        "app.json": { expo: { name: "app", slug: "app", scheme: "app", ...web } },
        "guards.ts": `export const deny = (_: unknown) => () => new Response("", { status: 403 });
          export const stamp = (word: string) => (fn) => async () => ({ ...(await fn()), word });
          export const boxed = (Page) => () => ["boxed", Page()];`,
        "app/index.tsx": route
          .replaceAll("NAME", "decorated")
          .replace(
            /const (Page) = \(\) => (.*)\n.*/,
            "@boxed\nexport default function $1() { return $2 }",
          ),
        "app/other.tsx": wrappedByHand(route.replaceAll("NAME", "twin")),
        "app/secret+api.ts": `import { deny } from "../guards";
          export @deny function GET() { return new Response("secret"); }`,
      });
      await init(project, "Expo");
      await exportApp(project, "--platform", "web", "--no-minify");
    });

    test("keeps a route's server code from the browser, as it does by hand", () => {
      const client = scriptsIn(project, "dist/client").map(project.read).join();
      const found = client.match(/(?:decorated|twin) \w+ (?:body|argument)/g);
      expect(found.sort()).toEqual(["decorated client body", "twin client body"]);
    });

    test("finds a decorated loader and a guarded API route", async () => {
      const { stdout, stderr } = await project.node(
        "-e",
        `const { GET } = require("./dist/server/_expo/functions/secret+api.js");
        const { loader } = require("./dist/server/_expo/loaders/index.js");
        loader().then(({ body, word }) => console.log([GET().status, body, word].join()));`,
      );
      expect(stdout, stderr).toBe("403,decorated server body,decorated server argument\n");
    });
  });

  describe("a React Native app", () => {
    let project;
    const bundle = (entry) =>
      run(project, "metro/src/cli.js", "build", entry, "--out", "out.js", "--source-map");
    beforeAll(async () => {
      const watchFolders = JSON.stringify([installed("", "expo")]);
      project = toolchainProject("expo", {
        "package.json": { name: "app", scripts: { start: "react-native start" } },
        "babel.config.js":
          "module.exports = {\n  presets: ['module:@react-native/babel-preset'],\n};\n",
        "metro.config.js": `const { getDefaultConfig, mergeConfig } = require("@react-native/metro-config");
          module.exports = mergeConfig(getDefaultConfig(__dirname), {
            watchFolders: ${watchFolders},
            maxWorkers: 1,
            resolver: { useWatchman: false },
            transformer: { hermesParser: require("node:fs").existsSync("flow.js") },
          });`,
        ...SOURCES,
      });
      await init(project, "React Native");
    });

    test("has a bundle that runs, and maps a stack to the user's line", async () => {
      expectSuccess(await bundle("main.ts"));
      await expectWorkingBundle(project, "out.js", "out.map");
    });

    test("fails where Flow's parser has dropped a decorator", async () => {
      project.write({ "flow.js": SOURCES["script.js"] });
      const { status, output } = await bundle("flow.js");
      expect(output).toContain("flow.js:2:1: This decorator was not applied");
      expect(status).toBe(1);
    });
  });
});
