// svelte-check asks two things about a file: TypeScript's language service, and Svelte's compiler.
// Both are wrapped before it loads them.
import Module from "node:module";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { UsageError } from "../../../transformer/text/usage-error.js";
import { requireClassicTypeScript, startTool } from "../shared/in-process.js";
import { installedTool } from "../shared/installed-tool.js";
import { wrapCompiler, type Compiler } from "./compiler.js";
import { withTypesViews } from "./language-service.js";

/** With these it hands the files to a compiler in another process. */
const OUT_OF_PROCESS = /^--(?:incremental|tsgo(?:-experimental-api)?)(?:=true)?$/;

/** Runs the project's svelte-check with `args`, and ends the process as it does. */
export function runSvelteCheck(args: string[]): void {
  const tool = installedTool("svelte-check");
  requireClassicTypeScript(tool, "svelte-check");
  const flag = args.find((each) => OUT_OF_PROCESS.test(each));
  if (flag) throw new UsageError(`svelte-check cannot read decorators with ${flag}. Leave it out.`);

  const ts = tool.require("typescript") as TypeScript;
  // TypeScript's exports are read-only.
  tool.require.cache[tool.require.resolve("typescript")]!.exports = {
    ...ts,
    createLanguageService: withTypesViews(ts),
  };
  wrapEachCompiler();
  startTool(tool, args);
}

/**
 * svelte-check loads the compiler that is nearest to each file (its `importSvelte`, in 4.8). So there
 * may be several, and on Windows Node even loads one twice, through `C:\` and `c:\`.
 */
function wrapEachCompiler(): void {
  const load = Module.prototype.require;
  const wrapped = new WeakSet<Compiler>();
  Module.prototype.require = function (id: string) {
    const loaded = load.call(this, id);
    const isCompiler = /[\\/]compiler(?:\.cjs)?$/.test(id) && loaded?.compile && loaded.preprocess;
    if (isCompiler && !wrapped.has(loaded)) {
      wrapped.add(loaded);
      wrapCompiler(loaded);
    }
    return loaded;
  };
}
