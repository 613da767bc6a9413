import { join } from "node:path";
import { createProject, installed, root, SHORT_RUN } from "../support/project.js";

const command = join(root, "dist/src/cli/main.js");

export const PLUGIN = {
  name: "fndeco/editor",
  transform: "fndeco/transformer",
  transformProgram: true,
};

// Spares each run the 2 MB of lib.dom.d.ts.
const GLOBALS = "declare var console: { log(...values: unknown[]): void };\n";

function compiler(kind, version, toolchain) {
  const typescript = installed("typescript", toolchain);
  const script =
    kind === "tspc" ? [join(installed("ts-patch", toolchain), "bin/tspc.js")] : [command, "tsc"];

  const config = (options = {}, rest = {}) => ({
    compilerOptions: {
      target: "es2022",
      module: "nodenext",
      lib: ["es2022"],
      types: [],
      strict: true,
      skipLibCheck: true,
      rootDir: "src",
      outDir: "out",
      plugins: kind === "tspc" ? [PLUGIN] : undefined,
      ...options,
    },
    include: ["src"],
    ...rest,
  });

  return {
    name: `${kind} on TypeScript ${version}`,
    kind,
    version,
    config,
    /** A project with sources in src/. `compile` and `watch` take the command line's arguments. */
    project(files, options) {
      const project = createProject(
        { "tsconfig.json": config(options), "src/globals.d.ts": GLOBALS, ...files },
        { packages: { typescript } },
      );
      const flags = JSON.stringify(files ?? {}).length < 50_000 ? SHORT_RUN : [];
      return {
        ...project,
        compile: (...args) => project.node(...flags, ...script, ...args),
        watch: (...args) => project.start(process.execPath, [...flags, ...script, ...args]),
        /** The same TypeScript without fndeco. */
        plainTsc: (...args) => project.node(...flags, join(typescript, "bin/tsc"), ...args),
      };
    },
  };
}

export const oldestTspc = compiler("tspc", "5.6", "typescript-oldest");
export const oldestCommand = compiler("fndeco tsc", "5.6", "typescript-oldest");
export const tspc5 = compiler("tspc", "5.9", "typescript-5");
export const tspc6 = compiler("tspc", "6");
export const command5 = compiler("fndeco tsc", "5.9", "typescript-5");
export const command6 = compiler("fndeco tsc", "6");
export const command7 = compiler("fndeco tsc", "7", "typescript-7");

export const classicCompilers = [tspc5, tspc6, command5, command6];
export const compilers = [...classicCompilers, command7];

/** What a run that finds nothing to report gives. */
export const CLEAN = { status: 0, stdout: "", stderr: "" };

/** The errors in tsc's plain output, as `file(line,column) TScode`. */
export function errorsIn({ stdout }) {
  return [...stdout.matchAll(/^(?:(\S+): )?error (TS\d+)/gm)].map(([, place, code]) =>
    place ? `${place} ${code}` : code,
  );
}

export const DECORATORS = `
export function pass<F extends (...args: never[]) => unknown>(fn: F): F {
  return fn;
}
export const later =
  <A extends unknown[], R>(fn: (...args: A) => R) =>
  async (...args: A): Promise<R> =>
    fn(...args);
export const withUser =
  <A extends unknown[], R>(fn: (user: string, ...args: A) => R) =>
  (...args: A): R =>
    fn("user", ...args);
export const cached = <F extends object>(fn: F): F & { cache: Map<string, number> } =>
  Object.assign(fn, { cache: new Map<string, number>() });
export const numeric = (fn: (n: number) => number): ((n: number) => number) => fn;
export const textual = (fn: (s: string) => string): ((s: string) => string) => fn;
`;
