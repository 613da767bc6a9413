import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createProject, installed, root } from "./project.js";
import { SLOWEST, SUITES } from "./suites.js";

const pathOf = (file) => relative(root, file).replaceAll("\\", "/");

function testFilesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : testFilesUnder(path);
    return /\.(?:test|spec)\.[cm]?[jt]sx?$/.test(entry.name) ? [pathOf(path)] : [];
  });
}

const onDisk = testFilesUnder(join(root, "test")).sort();

async function list(...flags) {
  const args = [installed("vitest/vitest.mjs"), "list", "--filesOnly", ...flags, "--json"];
  const { status, stdout, stderr } = await createProject().run(process.execPath, args, {
    cwd: root,
  });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).map(({ file, projectName }) => ({ path: pathOf(file), projectName }));
}

const pathsIn = (files) => files.map(({ path }) => path).sort();

let listed;
beforeAll(async () => {
  listed = await list();
});

test("Vitest finds every test file, in exactly one project", () => {
  expect(pathsIn(listed)).toEqual(onDisk);
});

test("--exclude reaches every project", async () => {
  const left = pathsIn(await list("--exclude", "test/{core,hosts}/**"));
  expect(left).toEqual(onDisk.filter((path) => !/^test\/(?:core|hosts)\//.test(path)));
});

test("CI runs every project", () => {
  const projects = new Set(listed.map(({ projectName }) => projectName));
  expect(projects).toEqual(new Set(["unit", "integration", "ecosystem"]));
  const commands = readFileSync(join(root, ".ci/run"), "utf8").match(/^npm (?:run )?test.*/gm);
  expect(commands).toEqual(["npm test", "npm test -- --project=ecosystem"]);
});

test("the lists name no file that is gone", () => {
  const named = [...SUITES.integration.include, ...SLOWEST];
  expect(named.filter((path) => !onDisk.includes(path))).toEqual([]);
});
