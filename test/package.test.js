// Follows the README from an installed package, outside the checkout.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { fixtures, fixtureSources } from "./support/fixtures.js";
import { newProject, pack, plainProject, PRINTED, succeed, tested } from "./support/package.js";
import { createProject, root } from "./support/project.js";

const install = (project, ...packages) =>
  succeed(project, "npm", "install", "--prefer-offline", "--no-audit", ...packages);

describe("the packed package", () => {
  let tarball;
  beforeAll(async () => {
    tarball = await pack();
  });

  test("is clean under publint", async () => {
    const { buffer } = new Uint8Array(readFileSync(tarball));
    expect((await publint({ pack: { tarball: buffer }, strict: true })).messages).toEqual([]);
  });

  describe("beside TypeScript 6, ts-patch and the bundlers", () => {
    let project;
    beforeAll(async () => {
      project = plainProject({
        ...fixtureSources("src/samples/"),
        "vite.config.js": "export default {};\n",
      });
      const tools = [
        "typescript",
        "ts-patch",
        "vite",
        "rollup",
        "@rollup/plugin-typescript",
        "tslib",
      ];
      await install(project, tarball, ...tools.map(tested));
      await succeed(project, "npx", "fndeco", "init", "--yes");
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
    const project = plainProject({
      "package.json": { type: "module", scripts: { build: "tsc" } },
    });
    await install(project, tarball, "typescript@7.1");
    await succeed(project, "npx", "fndeco", "init", "--yes");
    await succeed(project, "npx", "fndeco", "doctor");
    expect(await succeed(project, "npx", "tsc", "--version")).toMatch(/^Version 7\./);
    expect(await succeed(project, "npm", "run", "--silent", "build")).toBe("");
    expect(await succeed(project, "node", "dist/main.js")).toBe(PRINTED);
    expect(await succeed(project, "npx", "fndeco", "run", "src/main.ts")).toBe(PRINTED);

    // Here "typescript" has no library for our typings to import.
    project.write({
      "use.ts": 'export * from "fndeco";\nexport * as loader from "fndeco/loader";',
    });
    const flags = ["--ignoreConfig", "--noEmit", "--module", "nodenext"];
    expect(await succeed(project, "npx", "tsc", "use.ts", ...flags)).toBe("");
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
    expect(project.exists("node_modules/fndeco/editor/fndeco.vsix")).toBe(true);
    expect(project.exists("node_modules/fndeco/dist/typescript/lib/typescript.js")).toBe(true);
  }, 600_000);

  test("runs npm start, and builds as it packs", async () => {
    expect(await succeed(clone, "npm", "start")).toContain(
      "rabbits gave 9,615,053,952 after 49 calls of fib\n",
    );
    rmSync(clone.path("dist/transformer/require.cjs"));
    await succeed(clone, "npm", "pack", "--dry-run");
    expect(clone.exists("dist/transformer/require.cjs")).toBe(true);
  }, 600_000);
});
