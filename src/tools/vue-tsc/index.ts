// vue-tsc is tsc with `createProgram` wrapped by Volar, which turns each component into TypeScript
// and moves the diagnostics back. We wrap it once more, underneath. So our types view is made of that
// generated code, in which the scripts stand as they were written, and of the plain modules.
// The two functions that we wrap are not public (@volar/typescript 2.4, under vue-tsc 3.4).
import { dirname, join } from "node:path";
import { executeCommandLine } from "../../../transformer/classic/command-line.js";
import { withDecoratedFunctions } from "../../../transformer/classic/program.js";
import type { CreateProgram } from "../../../transformer/classic/view-program.js";
import { settingsOfPlugins } from "../../../transformer/project/plugin-entry.js";
import { ownVersion } from "../../../transformer/project/version.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { changedTool, requireParts } from "../../../transformer/text/changed-tool.js";
import { failAtExit } from "../../../transformer/project/warn.js";
import { requireClassicTypeScript, startTool } from "../shared/in-process.js";
import { installedTool, type InstalledTool } from "../shared/installed-tool.js";

interface ProgramProxy {
  proxyCreateProgram(ts: TypeScript, original: CreateProgram, ...rest: unknown[]): CreateProgram;
}

interface Runner {
  /** `typescript` is the source of an expression, which is evaluated inside the compiler's file. */
  runTsc(path: string, options: unknown, plugins: unknown, typescript?: string): unknown;
}

/** Runs the project's vue-tsc with `args`, and ends the process as it does. */
export function runVueTsc(args: string[]): void {
  const tool = installedTool("vue-tsc");
  requireClassicTypeScript(tool, "vue-tsc");
  const proxy = volarModule<ProgramProxy>(tool, "node", "proxyCreateProgram");
  const runner = volarModule<Runner>(tool, "quickstart", "runTsc");
  const { proxyCreateProgram } = proxy;
  const { runTsc } = runner;
  let compiler: TypeScript | undefined;
  let isWrapped = false;
  failAtExit(() => !isWrapped && changedTool("vue-tsc", 'its call of "runTsc"'));

  proxy.proxyCreateProgram = (ts, original, ...rest) => {
    compiler = ts;
    const decorating: CreateProgram = (options) => {
      const settings = settingsOfPlugins(options.options.plugins);
      return withDecoratedFunctions(ts, original(options), options.host, original, settings);
    };
    return proxyCreateProgram(ts, decorating, ...rest);
  };

  // tsc.js lacks much of the API that we need, so Volar gets typescript.js.
  runner.runTsc = (path, options, plugins) => {
    isWrapped = true;
    runTsc(join(dirname(path), "typescript.js"), options, plugins, "module.exports");
    if (!compiler) throw changedTool("vue-tsc", 'its call of "proxyCreateProgram"');
    // Volar ends the file with a function that stamps build info with `version`, which only tsc.js
    // has at its top level. With ours in the stamp, plain vue-tsc's results never count for us.
    Object.assign(globalThis, { version: `${compiler.version}+fndeco.${ownVersion()}` });
    executeCommandLine(compiler, args);
  };
  startTool(tool, args);
}

/** Each of Volar's two modules has the name of the function that it exports. */
function volarModule<Exports extends object>(
  tool: InstalledTool,
  folder: string,
  name: keyof Exports & string,
): Exports {
  const id = `@volar/typescript/lib/${folder}/${name}`;
  try {
    tool.require.resolve(id);
  } catch {
    throw changedTool("vue-tsc", id);
  }
  const loaded = tool.require(id) as Exports;
  requireParts("vue-tsc", loaded, [name]);
  return loaded;
}
