// Follows the README from an installed package, outside the checkout.
import { cpSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { fixtures, fixtureSources } from "./support/fixtures.js";
import { createProject, installed, root } from "./support/project.js";

const readme = readFileSync(join(root, "README.md"), "utf8");

/** The README's code blocks that begin with a comment naming their file. */
const readmeFiles = Object.fromEntries(
  [...readme.matchAll(/```\w+\n\/\/ (\S+)\n([^]*?)```/g)].map(([, name, text]) => [name, text]),
);
const PRINTED = "area(2, 3) -> 6\narea 2 1\n";

async function succeed(project, command, ...args) {
  const result = await project.run(command, args);
  expect(result.status, result.stdout + result.stderr).toBe(0);
  return result.stdout;
}

const install = (project, ...packages) =>
  succeed(project, "npm", "install", "--prefer-offline", "--no-audit", ...packages);

const tested = (name) =>
  `${name}@${JSON.parse(readFileSync(join(installed(name), "package.json"), "utf8")).version}`;

const newProject = (files) => createProject({ ...readmeFiles, ...files }, { packages: null });

describe("the packed package", () => {
  let tarball;
  beforeAll(async () => {
    const packing = createProject({}, { packages: null });
    const printed = await succeed(packing, "npm", "pack", "--silent", root);
    tarball = packing.path(printed.trim().split("\n").at(-1));
  });

  test("is clean under publint", async () => {
    const { buffer } = new Uint8Array(readFileSync(tarball));
    expect((await publint({ pack: { tarball: buffer }, strict: true })).messages).toEqual([]);
  });

  describe("beside TypeScript 6, ts-patch and the bundlers", () => {
    let project;
    beforeAll(async () => {
      project = newProject(fixtureSources("src/samples/"));
      const tools = [
        "typescript",
        "ts-patch",
        "vite",
        "rollup",
        "@rollup/plugin-typescript",
        "tslib",
      ];
      await install(project, tarball, ...tools.map(tested));
    });

    async function expectPrintsFrom(folder, extension = "js") {
      expect(await succeed(project, "node", `${folder}/main.${extension}`)).toBe(PRINTED);
      for (const { name, expected } of fixtures) {
        const entry = `${folder}/samples/${name}/main.${extension}`;
        expect(await succeed(project, "node", entry), name).toBe(expected);
      }
    }
    const input = Object.fromEntries(
      ["main.ts", ...fixtures.map(({ entry }) => `samples/${entry}`)].map((path) => [
        path.replace(/\.ts$/, ""),
        `src/${path}`,
      ]),
    );

    test("brings no formatter and no linter", () => {
      const peers = ["prettier", "eslint", "typescript-eslint"];
      expect(peers.filter((name) => project.exists(`node_modules/${name}`))).toEqual([]);
    });

    test.each(["commonjs", "module"])(
      "tspc builds the README and the samples as %s",
      async (type) => {
        await succeed(project, "npm", "pkg", "set", `type=${type}`);
        expect(await succeed(project, "npx", "tspc")).toBe("");
        await expectPrintsFrom("dist");
      },
    );

    test("so does Vite", async () => {
      // Each sample is a program of its own, so none may share a chunk's side effects.
      project.write({
        "build.mjs": `import { build } from "vite";
          const output = { entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" };
          await build({ build: { ssr: true, outDir: "by-vite", rolldownOptions: { input: ${JSON.stringify(input)}, output } } });`,
      });
      await succeed(project, "node", "build.mjs");
      await expectPrintsFrom("by-vite", "mjs");
    });

    test("so does Rollup", async () => {
      project.write({
        "rollup.config.mjs": `import typescript from "@rollup/plugin-typescript";
          import fndeco from "fndeco/rollup";
          export default {
            input: ${JSON.stringify(input)},
            external: ["fndeco/runtime"],
            output: { dir: "by-rollup", entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" },
            plugins: [fndeco(), typescript({ outDir: "by-rollup", module: "esnext", moduleResolution: "bundler" })],
          };`,
      });
      await succeed(project, "npx", "rollup", "-c");
      await expectPrintsFrom("by-rollup", "mjs");
    });

    test("its typings hold with library checking on", async () => {
      const entries = [
        "",
        "/transformer",
        "/runtime",
        "/vite",
        "/rollup",
        "/rolldown",
        "/esbuild",
        "/webpack",
        "/rspack",
      ];
      project.write({
        "typings/use.mts": entries
          .map((entry, index) => `export * as entry${index} from "fndeco${entry}";`)
          .join("\n"),
        "typings/tsconfig.json": {
          compilerOptions: { module: "nodenext", strict: true, noEmit: true },
        },
      });
      expect(await succeed(project, "npx", "tsc", "-p", "typings")).toBe("");
    });
  });

  test("builds and runs the README beside TypeScript 7", async () => {
    const project = newProject();
    await install(project, tarball, "typescript@7.1");
    expect(await succeed(project, "npx", "tsc", "--version")).toMatch(/^Version 7\./);
    expect(await succeed(project, "npx", "fndeco", "tsc")).toBe("");
    expect(await succeed(project, "node", "dist/main.js")).toBe(PRINTED);
    expect(await succeed(project, "npx", "fndeco", "run", "src/main.ts")).toBe(PRINTED);
  });
});

describe("a fresh clone", () => {
  let clone;
  beforeAll(async () => {
    clone = createProject({}, { packages: null });
    const filter = (path) => ![".git", "node_modules", "dist"].includes(basename(path));
    cpSync(root, clone.folder, { recursive: true, filter });
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
    await succeed(clone, "git", "init", "--quiet");
    await succeed(clone, "git", "add", "--all");
    await succeed(clone, "git", ...identity, "commit", "--quiet", "--no-gpg-sign", "-m", "Copy");
  });

  test("installs from its git URL and builds the README", async () => {
    const project = newProject();
    const url = `git+${pathToFileURL(clone.folder)}`;
    await install(project, url, tested("typescript"), tested("ts-patch"));
    await succeed(project, "npx", "tspc");
    expect(await succeed(project, "node", "dist/main.js")).toBe(PRINTED);
  }, 600_000);

  test("runs npm start", async () => {
    expect(await succeed(clone, "npm", "start")).toContain(
      "rabbits gave 9,615,053,952 after 49 calls of fib\n",
    );
  }, 600_000);
});
