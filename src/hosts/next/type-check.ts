// The type check of `next build`, by `fndeco tsc`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export interface Build {
  projectDir: string;
  distDir: string;
}

export async function checkTypes(
  { projectDir, distDir }: Build,
  tsconfigPath?: string,
): Promise<void> {
  // The build writes next-env.d.ts, and a first tsconfig.json, only after this hook.
  const tsconfig = join(projectDir, tsconfigPath || "tsconfig.json");
  const next = createRequire(join(projectDir, "package.json")).resolve("next/dist/bin/next");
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
