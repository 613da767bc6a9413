import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installed } from "../support/project.js";

export const PACKAGES = ["zod", "rxjs", "immer", "@tanstack/query-core", "effect"];

/** It needs React Native to run, so it is only read. */
export const JSX_PACKAGE = "react-native-paper";

export const folderOf = (name) =>
  installed(name, name === JSX_PACKAGE ? "outside-jsx" : "outside-code");

/** The TypeScript files that a package ships in src/, by path from the package's root. */
export function sourcesOf(name) {
  const paths = readdirSync(join(folderOf(name), "src"), { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => `src/${path.replaceAll("\\", "/")}`);
  return Object.fromEntries(
    paths.sort().map((path) => [path, readFileSync(join(folderOf(name), path), "utf8")]),
  );
}

export const isTest = (path) => /\/(?:tests|benchmarks)\//.test(path);
