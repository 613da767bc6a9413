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
  writeFile?(path: string, text: string): void | symbol;
  stat?(path: string): { mode: number; size: number; mtime: Date } | symbol;
}

export interface ServerOptions {
  /** Lets the content mappers of a tsconfig run. */
  runExternalCode?: boolean;
  /** Variables for the process, which are not set in ours. */
  environment?: Record<string, string>;
  /** Called with each path before the compiler reads, lists, probes or writes it. */
  observe?(path: string, operation: string): void;
}

const HOOKED = ["readFile", "writeFile", "stat"];
const OBSERVED = [...HOOKED, "fileExists", "directoryExists", "getAccessibleEntries"];
const OPERATIONS = [...OBSERVED, "realpath", "removeFile"];

type Hooks = Record<string, ((...args: string[]) => unknown) | undefined>;

/** One process serves all steps of a run, each with its own hooks. */
export class Compiler {
  readonly module: ApiModule;
  readonly useDisk: symbol;
  readonly #folder: string;
  #options: ServerOptions = {};
  #api: Api | undefined;
  #step: { hooks: FileHooks; errors: unknown[] } = { hooks: {}, errors: [] };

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

  /** Starts the process on first use. */
  get api(): Api {
    return (this.#api ??= this.#start());
  }

  /** A process takes these only when it starts, so a running one is ended. */
  configure(options: ServerOptions): void {
    this.close();
    this.#options = options;
  }

  close(): void {
    this.#api?.close();
    this.#api = undefined;
  }

  /** The hooks answer for the disk while `use` runs. They must not call the API. */
  withHooks<Result>(hooks: FileHooks, use: (api: Api) => Result): Result {
    const outer = this.#step;
    const { errors } = (this.#step = { hooks, errors: [] });
    try {
      const result = use(this.api);
      if (errors.length > 0) throw errors[0];
      return result;
    } finally {
      this.#step = outer;
    }
  }

  /** Plain tsc drops decorators, so this is only for command lines that emit nothing. */
  runPlain(args: string[]): number {
    const command = [join(this.#folder, "bin", "tsc"), ...args];
    return spawnSync(process.execPath, command, { stdio: "inherit" }).status ?? 1;
  }

  #start(): Api {
    const { observe, runExternalCode, environment = {} } = this.#options;
    const fs = OPERATIONS.map((name) => {
      const callback = (path: string, text: string): unknown => {
        observe?.(path, name);
        return this.#callHook(name, path, text);
      };
      // Each call is a round trip between the processes, so only those that are needed come here.
      return [
        name,
        (observe ? OBSERVED : HOOKED).includes(name) ? callback : this.useDisk,
      ] as const;
    });
    // The client has no option for them, and passes on our own (dist/api/syncChannel.js, 7.1).
    Object.assign(process.env, environment);
    try {
      return new this.module.API({ fs: Object.fromEntries(fs), runExternalCode });
    } finally {
      for (const name of Object.keys(environment)) delete process.env[name];
    }
  }

  /**
   * A hook that throws breaks the connection (dist/api/syncChannel.js, 7.1). So the first error is
   * kept for `withHooks` to throw, and later calls do nothing.
   */
  #callHook(name: string, ...args: string[]): unknown {
    const { hooks, errors } = this.#step;
    const hook = (hooks as Hooks)[name];
    if (!hook) return this.useDisk;
    try {
      return errors.length === 0 ? hook(...args) : undefined;
    } catch (error) {
      return void errors.push(error);
    }
  }
}
