// The type check of `next build`, by `fndeco tsc`. Next's own makes its program from the files on disk
// (lib/typescript/runTypeCheck.js, Next.js 16.5).
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";
import { findPackage, scriptOfCommand } from "../../../transformer/project/packages.js";
import { failAtExit } from "../../../transformer/project/warn.js";

export interface Build {
  projectDir: string;
  distDir: string;
}

const SKIPPED =
  'no types were checked, because Next.js did not call "compiler.runAfterProductionCompile" of ' +
  "withFndeco. Finish the config first, and call withFndeco last. If you do, update fndeco.";

let state: "unasked" | "expected" | "run" = "unasked";

/** We turn Next's check off, so a `next build` that passes without ours must fail. */
export function expectTypeCheck(): void {
  const [, script = "", command, ...flags] = process.argv;
  const isBuild = isMainThread && basename(script) === "next" && command === "build";
  // These modes finish what an earlier build has compiled and checked.
  const onlyGenerates = flags.some((each) => /(?:^|=)generate(?:-env)?$/.test(each));
  if (!isBuild || onlyGenerates || state !== "unasked") return;
  state = "expected";
  failAtExit((exitCode) => {
    // On a terminal, Next.js 16.5 may leave the build to a child process (cli/next-build.js).
    const hasBuilt = process.env.NEXT_PHASE === "phase-production-build";
    return exitCode === 0 && hasBuilt && state !== "run" && new Error(SKIPPED);
  });
}

export async function checkTypes(
  { projectDir, distDir }: Build,
  tsconfigPath?: string,
): Promise<void> {
  state = "run";
  // The build writes next-env.d.ts, and a first tsconfig.json, only after this hook.
  const tsconfig = join(projectDir, tsconfigPath || "tsconfig.json");
  const folder = findPackage("next", projectDir);
  const next = folder && scriptOfCommand(folder, "next");
  if (!next) throw new Error('fndeco: the command "next" was not found, so no types were checked.');
  await run(projectDir, [next, "typegen"], '"next typegen" failed, so no types were checked.');
  if (!existsSync(tsconfig)) return;

  console.log("  Checking types with fndeco tsc, in place of Next.js ...");
  const fndeco = fileURLToPath(new URL("../../cli/main.js", import.meta.url));
  const buildInfo = resolve(projectDir, distDir, "cache", "fndeco.tsbuildinfo");
  const flags = [
    ["--project", tsconfig],
    ["--noEmit", "--declarationMap", "false", "--emitDeclarationOnly", "false"],
    ["--incremental", "--tsBuildInfoFile", buildInfo],
  ].flat();
  await run(projectDir, [fndeco, "tsc", ...flags], "the type check failed. Its errors are above.");
}

async function run(cwd: string, args: string[], failure: string): Promise<void> {
  const [status] = await once(spawn(process.execPath, args, { cwd, stdio: "inherit" }), "close");
  if (status !== 0) throw new Error(`fndeco: ${failure}`);
}
