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
    watch: (args = []) =>
      startWatcher(project, process.execPath, [command, "tsc", ...args, "--watch"]),
    /** The text of every file outside node_modules, by path. */
    files: () => Object.fromEntries(filesUnder(project.folder, project.folder)),
  };
}

/** `built()` gives what has been printed since it last did, as soon as that ends with a build's end. */
export function startWatcher(project, program, args) {
  const watcher = project.start(program, args);
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        if (!pattern.test(watcher.output)) return;
        watcher.child.stdout.off("data", look);
        watcher.child.off("close", fail);
        resolve(watcher.output);
      };
      const fail = () => reject(new Error(`The watcher has ended:\n${watcher.output}`));
      watcher.child.stdout.on("data", look);
      watcher.child.on("close", fail);
      look();
    });
  return {
    pid: watcher.child.pid,
    printed,
    async built() {
      const output = await printed(/Watching for file changes\.\s\s+$/);
      watcher.output = watcher.output.slice(output.length);
      return output;
    },
    stop: () => (watcher.child.kill(), watcher.exit),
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
