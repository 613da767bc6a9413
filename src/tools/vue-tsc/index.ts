// vue-tsc is tsc with `createProgram` wrapped by Volar, which turns each component into TypeScript
// and moves the diagnostics back. We wrap it once more, underneath. So our types view is made of that
// generated code, in which the scripts stand as they were written, and of the plain modules.
import { dirname, join } from "node:path";
import type TS from "typescript";
import { withDecoratedFunctions } from "../../../transformer/classic/program.js";
import type { CreateProgram } from "../../../transformer/classic/view-program.js";
import { settingsOfPlugins } from "../../../transformer/project/plugin-entry.js";
import { ownVersion } from "../../../transformer/project/version.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { requireClassicTypeScript, startTool } from "../shared/in-process.js";
import { installedTool } from "../shared/installed-tool.js";

interface Compiler extends TypeScript {
  executeCommandLine(system: TS.System, onDone: () => void, args: readonly string[]): void;
}

interface ProgramProxy {
  proxyCreateProgram(ts: Compiler, original: CreateProgram, ...rest: unknown[]): CreateProgram;
}

interface Runner {
  /** `typescript` is the source of an expression, which is evaluated inside the compiler's file. */
  runTsc(path: string, options: unknown, plugins: unknown, typescript?: string): unknown;
}

/** Runs the project's vue-tsc with `args`, and ends the process as it does. */
export function runVueTsc(args: string[]): void {
  const tool = installedTool("vue-tsc");
  requireClassicTypeScript(tool, "vue-tsc");
  const proxy = tool.require("@volar/typescript/lib/node/proxyCreateProgram") as ProgramProxy;
  const runner = tool.require("@volar/typescript/lib/quickstart/runTsc") as Runner;
  const { proxyCreateProgram } = proxy;
  const { runTsc } = runner;
  let compiler: Compiler;

  proxy.proxyCreateProgram = (ts, original, ...rest) => {
    compiler = ts;
    const decorating: CreateProgram = (options) => {
      const settings = settingsOfPlugins(options.options.plugins);
      return withDecoratedFunctions(ts, original(options), options.host, original, settings);
    };
    return proxyCreateProgram(ts, decorating, ...rest);
  };

  // tsc.js lacks much of the API that we need. typescript.js has it all, but does not start itself.
  runner.runTsc = (path, options, plugins) => {
    runTsc(join(dirname(path), "typescript.js"), options, plugins, "module.exports");
    // Volar ends the file with a function that stamps build info with `version`, which only tsc.js
    // has at its top level. With ours in the stamp, plain vue-tsc's results never count for us.
    Object.assign(globalThis, { version: `${compiler.version}+fndeco.${ownVersion()}` });
    // As in tsc: a pipe must take all of the output before the process exits.
    (compiler.sys as { setBlocking?(): void }).setBlocking?.();
    compiler.executeCommandLine(compiler.sys, () => {}, args);
  };
  startTool(tool, args);
}
