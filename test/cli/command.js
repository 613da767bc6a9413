import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { createProject, installed, root } from "../support/project.js";

export const command = join(root, "dist/src/cli/main.js");

const typescript = installed("typescript", "typescript-7");

/** A project on TypeScript 7. `compile` runs `fndeco tsc`, and `plainTsc` the native one. */
export function nativeProject(files) {
  const project = createProject(files, { packages: { typescript } });
  const runner =
    (...script) =>
    (args = [], options) =>
      project.run(process.execPath, [...script, ...args], options);
  return {
    ...project,
    compile: runner(command, "tsc"),
    plainTsc: runner(join(typescript, "bin/tsc")),
    /** The text of every file outside node_modules, by path. */
    files: () => Object.fromEntries(filesUnder(project.folder, project.folder)),
  };
}

function filesUnder(folder, base) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name === "node_modules") return [];
    if (entry.isDirectory()) return filesUnder(path, base);
    return [[relative(base, path).replaceAll("\\", "/"), readFileSync(path, "utf8")]];
  });
}

/** A tsconfig with a small library, which keeps each run short. */
export function tsconfig(options = {}, rest = {}) {
  const base = { module: "nodenext", lib: ["es2022"], types: [], skipLibCheck: true };
  return {
    compilerOptions: { ...base, rootDir: "src", outDir: "out", ...options },
    include: ["src"],
    ...rest,
  };
}

/** The code blocks of a page in docs/ that are marked as `language`. */
export function snippetsOf(page, language) {
  const text = readFileSync(join(root, "docs", page), "utf8");
  return [...text.matchAll(/^```(\w+)\n(.*?)^```$/gms)]
    .filter((match) => match[1] === language)
    .map((match) => match[2]);
}
