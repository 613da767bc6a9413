import { runMain } from "../hosts/node/run-main.js";
import { takeFile } from "./file-argument.js";

export default async function run(args: string[]): Promise<void> {
  if (/^--?\w/.test(args[0] ?? "")) {
    return (await import("../hosts/node/run-with-flags.js")).runWithFlags(args);
  }
  const { path, rest } = takeFile("run", args);
  return runMain(path, rest);
}
