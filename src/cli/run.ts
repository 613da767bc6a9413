import { runMain } from "../hosts/node/run-main.js";
import { takeFile } from "./file-argument.js";

export default function run(args: string[]): Promise<void> {
  const { path, rest } = takeFile("run", args);
  return runMain(path, rest);
}
