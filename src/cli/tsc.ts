import type * as native from "../../transformer/native/index.js";
import { findCompiler, type Command } from "../../transformer/project/compilers.js";

/** native/index.js and its imports in one file, which loads faster. scripts/bundles.js writes it. */
const NATIVE_BUNDLE = "../../transformer/native/index.bundle.js";

/** Hands the command line to the compiler that `command` means in the working directory. */
export default async function tsc(args: string[], command: Command = "tsc"): Promise<void> {
  const { folder, isNative } = findCompiler(process.cwd(), command);
  if (isNative) {
    const { runNativeTsc } = (await import(NATIVE_BUNDLE)) as typeof native;
    process.exitCode = await runNativeTsc(folder, args);
  } else {
    const { runClassicTsc } = await import("../../transformer/classic/tsc.js");
    runClassicTsc(folder, args);
  }
}
