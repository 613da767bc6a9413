import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./project.js";

export const fixturesFolder = join(root, "test-fixtures");

export const FORMS = ["assignment", "declaration"];

const read = (path) => readFileSync(join(fixturesFolder, path), "utf8");

/** Each sample's `entry`, relative to test-fixtures/, and what it must print. */
export const fixtures = readdirSync(fixturesFolder, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => ({ name, entry: `${name}/main.ts`, expected: read(`${name}/expected.out`) }));

/** The text of every sample's sources by path under `prefix`, ready for `createProject`. */
export function fixtureSources(prefix = "") {
  const paths = readdirSync(fixturesFolder, { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => path.replaceAll("\\", "/"));
  return Object.fromEntries(paths.sort().map((path) => [prefix + path, read(path)]));
}
