// svelte-check asks two things about a file: TypeScript's language service, and Svelte's compiler.
// Both are wrapped before it loads them, which it does by `require` (svelte-check 4.8, dist/src/ts6.js).
import Module from "node:module";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { UsageError } from "../../../transformer/text/usage-error.js";
import { changedTool } from "../../../transformer/text/changed-tool.js";
import { failAtExit } from "../../../transformer/project/warn.js";
import { requireClassicTypeScript, startTool } from "../shared/in-process.js";
import { installedTool } from "../shared/installed-tool.js";
import { wrapCompiler, type Compiler } from "./compiler.js";
import { withTypesViews } from "./language-service.js";
import { withoutInlineDecorators } from "./route-files.js";

/** With these it hands the files to a compiler in another process. */
const OUT_OF_PROCESS = /^--(?:incremental|tsgo(?:-experimental-api)?)(?:=true)?$/;

/** What has passed through our wrappers. */
interface Seen {
  service: boolean;
  compiler: boolean;
  component: boolean;
}

/** Runs the project's svelte-check with `args`, and ends the process as it does. */
export function runSvelteCheck(args: string[]): void {
  const tool = installedTool("svelte-check");
  requireClassicTypeScript(tool, "svelte-check");
  const flag = args.find((each) => OUT_OF_PROCESS.test(each));
  if (flag) throw new UsageError(`svelte-check cannot read decorators with ${flag}. Leave it out.`);

  const ts = tool.require("typescript") as TypeScript;
  const seen: Seen = { service: false, compiler: false, component: false };
  const createService = withTypesViews(ts);
  const createLanguageService: typeof createService = (...parameters) => {
    seen.service = true;
    return createService(...parameters);
  };
  // TypeScript's exports are read-only.
  tool.require.cache[tool.require.resolve("typescript")]!.exports = {
    ...ts,
    createLanguageService,
    createSourceFile: withoutInlineDecorators(ts),
  };
  wrapEachCompiler(seen);
  // Past either wrapper each decorator is a syntax error, so only a run that fails needs explaining.
  const checksAll = !args.some((each) => each.startsWith("--diagnostic-sources"));
  failAtExit((exitCode) => exitCode !== 0 && checksAll && findBypass(seen));
  startTool(tool, args);
}

function findBypass({ service, compiler, component }: Seen): Error | undefined {
  if (component && !service)
    return changedTool("svelte-check", 'its call of "createLanguageService"');
  if (service && !compiler) return changedTool("svelte-check", "how it loads Svelte's compiler");
  return undefined;
}

/**
 * svelte-check loads the compiler that is nearest to each file (its `importSvelte`, in 4.8). So there
 * may be several, and on Windows Node even loads one twice, through `C:\` and `c:\`.
 */
function wrapEachCompiler(seen: Seen): void {
  const load = Module.prototype.require;
  const wrapped = new WeakSet<Compiler>();
  Module.prototype.require = function (id: string) {
    const loaded = load.call(this, id);
    const isCompiler = /[\\/]compiler(?:\.cjs)?$/.test(id) && loaded?.compile && loaded.preprocess;
    if (isCompiler && !wrapped.has(loaded)) {
      wrapped.add(loaded);
      seen.compiler = true;
      wrapCompiler(loaded, () => (seen.component = true));
    }
    return loaded;
  };
}
