import { findCompiler } from "../../transformer/project/typescript.js";

/** Hands the command line to the TypeScript that is installed for the working directory. */
export default async function tsc(args: string[]): Promise<void> {
  const { folder, isNative } = findCompiler(process.cwd());
  if (isNative) {
    const { runNativeTsc } = await import("../../transformer/native/index.js");
    process.exitCode = await runNativeTsc(folder, args);
  } else {
    const { runClassicTsc } = await import("../../transformer/classic/tsc.js");
    runClassicTsc(folder, args);
  }
}
