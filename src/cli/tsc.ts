import { findCompiler, type Command } from "../../transformer/project/compilers.js";

/** Hands the command line to the compiler that `command` means in the working directory. */
export default async function tsc(args: string[], command: Command = "tsc"): Promise<void> {
  const { folder, isNative } = findCompiler(process.cwd(), command);
  if (isNative) {
    const { runNativeTsc } = await import("../../transformer/native/index.js");
    process.exitCode = await runNativeTsc(folder, args);
  } else {
    const { runClassicTsc } = await import("../../transformer/classic/tsc.js");
    runClassicTsc(folder, args);
  }
}
