// Starts the project's native compiler, as an API server or as the plain command.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Api, ApiModule } from "./api.js";

/** An answer of `useDisk` leaves the operation to the compiler. */
export interface FileHooks {
  /** Undefined means that there is no such file. */
  readFile?(path: string): string | undefined | symbol;
  writeFile?(path: string, text: string): void;
  stat?(path: string): { mode: number; size: number; mtime: Date } | symbol;
}

const OPERATIONS = [
  "directoryExists",
  "fileExists",
  "getAccessibleEntries",
  "readFile",
  "realpath",
  "removeFile",
  "stat",
  "writeFile",
];

export class Compiler {
  readonly module: ApiModule;
  readonly useDisk: symbol;
  /** Lets the content mappers of a tsconfig run. */
  runExternalCode = false;
  readonly #folder: string;

  private constructor(folder: string, module: ApiModule, useDisk: symbol) {
    this.#folder = folder;
    this.module = module;
    this.useDisk = useDisk;
  }

  static async load(folder: string): Promise<Compiler> {
    const { resolve } = createRequire(join(folder, "package.json"));
    const load = (entry: string): Promise<unknown> => import(pathToFileURL(resolve(entry)).href);
    const [module, fs] = await Promise.all([load("typescript/sync"), load("typescript/fs")]);
    const { serverFS } = fs as { serverFS: { useOS: symbol } };
    return new Compiler(folder, module as ApiModule, serverFS.useOS);
  }

  /** Starts a process for each call, since one caches files and could not be shown another view. */
  withApi<Result>(hooks: FileHooks, use: (api: Api) => Result): Result {
    // The compiler crashes if a hook throws. So the first error waits, and later calls do nothing.
    const errors: unknown[] = [];
    const guard =
      (hook: (...args: string[]) => unknown) =>
      (...args: string[]): unknown => {
        try {
          return errors.length === 0 ? hook(...args) : undefined;
        } catch (error) {
          return void errors.push(error);
        }
      };
    const fs = Object.fromEntries([
      ...OPERATIONS.map((name) => [name, this.useDisk]),
      ...Object.entries(hooks).map(([name, hook]) => [name, guard(hook)]),
    ]) as object;

    const api = new this.module.API({ fs, runExternalCode: this.runExternalCode });
    try {
      const result = use(api);
      if (errors.length > 0) throw errors[0];
      return result;
    } finally {
      api.close();
    }
  }

  /** Plain tsc drops decorators, so this is only for command lines that emit nothing. */
  runPlain(args: string[]): number {
    const command = [join(this.#folder, "bin", "tsc"), ...args];
    return spawnSync(process.execPath, command, { stdio: "inherit" }).status ?? 1;
  }
}
