// `fndeco tsc` on TypeScript 5 and 6: the project's own tsc, with one function wrapped in memory.
// Rebuilding its command line from the public API would never match every flag and message.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { compileFunction } from "node:vm";
import type ts from "typescript";
import type { TypeScript } from "../syntax/parser.js";
import { executeCommandLine } from "./command-line.js";
import { refuseOverflowsOfHost } from "./overflow.js";
import { settingsOfPlugins } from "../project/plugin-entry.js";
import { parseConfig } from "../project/tsconfig.js";
import { withDecoratedFunctions } from "./program.js";

type CreateProgram = (...parameters: unknown[]) => ts.Program;
type Wrap = (createProgram: CreateProgram, parameters: unknown[]) => ts.Program;

/** The indentation is for a file that `ts-patch install` has printed anew. */
const CREATE_PROGRAM = /^(?: {2})?function createProgram\(/gm;

/** Runs tsc with `args`, and ends the process as tsc does. */
export function runClassicTsc(typescriptFolder: string, args: string[]): void {
  const ts: TypeScript = loadWrapped(typescriptFolder, (createProgram, parameters) => {
    const [first, , third] = parameters;
    const host = (Array.isArray(first) ? third : (first as ts.CreateProgramOptions).host) as
      ts.CompilerHost | undefined;
    const create = (): ts.Program => createProgram(...parameters);
    const program = host ? refuseOverflowsOfHost(ts, host, create) : create();
    const settings = settingsOfPlugins(program.getCompilerOptions().plugins);
    // After `ts-patch install`, the function that we wrapped is itself a wrapper.
    const unpatched = ts.originalCreateProgram ?? createProgram;
    return withDecoratedFunctions(ts, program, host, unpatched, settings);
  });
  try {
    executeCommandLine(ts, args);
  } catch (error) {
    // tsc crashes on some malformed configs. Reading one ourselves throws an error that names it.
    const { project = "." } = ts.parseCommandLine(args).options;
    const path = ts.sys.fileExists(project)
      ? project
      : ts.findConfigFile(resolve(project), ts.sys.fileExists);
    if (path) parseConfig(resolve(path), false);
    throw error;
  }
}

function loadWrapped(typescriptFolder: string, wrap: Wrap): TypeScript {
  const path = join(typescriptFolder, "lib", "typescript.js");
  const require = createRequire(path);
  const source = readFileSync(path, "utf8");
  const found = [...source.matchAll(CREATE_PROGRAM)];
  if (found.length !== 1) {
    const { version } = require("../package.json") as { version: string };
    throw new Error(
      `fndeco: this copy of TypeScript ${version} has been altered. Install it again.`,
    );
  }
  const [{ index, 0: head }] = found;
  const wrapped =
    source.slice(0, index) +
    "function createProgram(...parameters) { return fndecoWrap(unwrappedCreateProgram, parameters); } " +
    "function unwrappedCreateProgram(" +
    source.slice(index + head.length);

  const module = { exports: {} };
  const names = ["exports", "require", "module", "__filename", "__dirname", "fndecoWrap"];
  const run = compileFunction(wrapped, names, { filename: path });
  run(module.exports, require, module, path, dirname(path), wrap);
  return module.exports as TypeScript;
}
