import { runOxlint } from "../tools/oxlint/index.js";

export default function oxlint(args: string[]): void {
  process.exitCode = runOxlint(args);
}
