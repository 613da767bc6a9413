import { compilerOf, findCompiler } from "../../transformer/project/compilers.js";
import { UsageError } from "../../transformer/text/usage-error.js";
import { serve } from "../tools/lsp/index.js";

/** Its flags go to TypeScript's server, since editors add some of their own. */
export default async function lsp(args: string[]): Promise<void> {
  if (!args.includes("--stdio")) {
    throw new UsageError('lsp talks to an editor on standard input and output. Pass "--stdio".');
  }
  // An editor may start it in any folder, so the project that installed this command comes first.
  const [owner, installed] = process.argv[1].split(/[\\/]node_modules[\\/]/);
  const from = installed && compilerOf(owner, "tsc") ? owner : process.cwd();
  // Beside TypeScript 6, `tsc` may be that one.
  const native = compilerOf(from, "tsgo");
  const { folder, isNative } = native && !native.problem ? native : findCompiler(from, "tsc");
  if (!isNative) {
    throw new UsageError(
      'lsp needs TypeScript 7.1 or a later 7. On 5 and 6, editors use the plugin "fndeco/editor".',
    );
  }
  await serve(folder, args);
}
