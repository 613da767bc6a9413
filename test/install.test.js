// Each row of docs/setup.md's table of commands, with the real package manager.
import { readFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { newProject, pack, PRINTED, succeed, tested } from "./support/package.js";
import { installed, root } from "./support/project.js";
import { lacks, node22, node26 } from "./support/tools.js";

const page = readFileSync(join(root, "docs/setup.md"), "utf8");
const ROWS = [...page.matchAll(/^\| (\w+ \d+) +\| `(.+)` +\| `(.+) fndeco` +\|$/gm)].map(
  ([, name, install, run]) => ({ name, install: install.split(" "), run }),
);

/** The script of each command, and the Node that runs it if this one is too old. */
const MANAGERS = {
  "npm 11": { npm: "npm-11/bin/npm-cli.js", npx: "npm-11/bin/npx-cli.js" },
  "npm 12": { npm: "npm/bin/npm-cli.js", npx: "npm/bin/npx-cli.js", node: node26 },
  "pnpm 10": { pnpm: "pnpm-10/bin/pnpm.cjs" },
  "pnpm 12": { pnpm: "pnpm/bin/pnpm.mjs" },
  "Yarn 1": { yarn: "yarn/bin/yarn.js" },
  "Yarn 4": { yarn: "@yarnpkg/cli-dist/bin/yarn.js" },
};

let tarball, registry;
beforeAll(async () => {
  tarball = await pack();
  registry = (await succeed(newProject(), "npm", "config", "get", "registry")).trim();
});

/** The README's project, with fndeco and `packages` installed. `run` calls an installed command. */
async function installWith({ name, install: [command, ...args], run }, packages, devDependencies) {
  const manager = MANAGERS[name];
  const project = newProject({
    [basename(tarball)]: readFileSync(tarball),
    "package.json": { name: "app", private: true, type: "module", devDependencies },
  });
  const env = {
    // Both Yarns have a registry of their own by default, and Yarn 4 refuses to add a package in CI.
    ...(name === "Yarn 1" && {
      YARN_REGISTRY: registry,
      YARN_DISABLE_SELF_UPDATE_CHECK: "true",
      // Its usual cache would give an earlier build of the same version.
      YARN_CACHE_FOLDER: project.path("cache"),
    }),
    ...(name === "Yarn 4" && {
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_ENABLE_TELEMETRY: "false",
      YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
      YARN_ENABLE_HARDENED_MODE: "false",
    }),
  };
  async function call(script, args, node = manager.node?.path ?? process.execPath) {
    const PATH = dirname(node) + delimiter + process.env.PATH;
    const path = installed(manager[script], "package-managers");
    const { status, stdout, stderr } = await project.run(node, [path, ...args], {
      env: { ...env, PATH },
    });
    expect(status, stdout + stderr).toBe(0);
    return { stdout, stderr };
  }
  const { stdout, stderr } = await call(command, [...args, ...packages.map(tested)]);
  // No script of fndeco's is blocked or waits for approval.
  expect(stdout + stderr).not.toMatch(/scripts|prepare/i);
  return { project, run: async (args, node) => (await call(run, args, node)).stdout };
}

test("every package manager has a row", () => {
  expect(ROWS.map(({ name }) => name)).toEqual(Object.keys(MANAGERS));
});

test.for(ROWS.filter(({ name }) => name !== "Yarn 4"))("$name", async (row, { skip }) => {
  const { node } = MANAGERS[row.name];
  skip(node !== undefined && lacks(node));
  const { project, run } = await installWith(row, ["typescript"]);
  await run(["fndeco", "tsc", "--skipLibCheck"]);
  expect(await succeed(project, "node", "dist/main.js")).toBe(PRINTED);
});

test("Yarn 4, under Plug'n'Play", async () => {
  const row = ROWS.find(({ name }) => name === "Yarn 4");
  const { project, run } = await installWith(row, ["typescript", "ts-patch"]);
  expect([project.exists(".pnp.cjs"), project.exists("node_modules/fndeco")]).toEqual([
    true,
    false,
  ]);
  expect(await run(["fndeco", "run", "src/main.ts"])).toBe(PRINTED);

  await run(["fndeco", "tsc", "--skipLibCheck", "--outDir", "by-command"]);
  expect(await run(["node", "by-command/main.js"])).toBe(PRINTED);

  // This Node cannot require an ES module from an archive.
  await run(["tspc", "--skipLibCheck"], lacks(node22) ? undefined : node22.path);
  expect(await run(["node", "dist/main.js"])).toBe(PRINTED);
});

const SIDE_BY_SIDE = {
  "@typescript/native": "npm:typescript@~7.1.2",
  typescript: "npm:@typescript/typescript6@^6.0.2",
};

// Their launchers are links, shell scripts and none at all.
test.for(["npm 11", "pnpm 10", "Yarn 4"])("%s, with TypeScript 6 and 7", async (name) => {
  const row = ROWS.find((each) => each.name === name);
  const { project, run } = await installWith(row, [], SIDE_BY_SIDE);
  const version = await run(["tsc", "--version"]);
  expect(version).toMatch(/^Version 7\./);
  expect(await run(["fndeco", "tsc", "--version"])).toBe(version);
  expect(await run(["fndeco", "run", "src/main.ts"])).toBe(PRINTED);
  // TypeScript 7 finds no package under Plug'n'Play.
  if (name === "Yarn 4") return;
  await run(["fndeco", "tsc", "--skipLibCheck"]);
  expect(await succeed(project, "node", "dist/main.js")).toBe(PRINTED);
});
