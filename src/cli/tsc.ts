// Hands the command line to the TypeScript that is installed for the working directory.
import { readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { findVersionProblem } from "../../transformer/project/plugin-entry.js";
import { isFile } from "../../transformer/project/files.js";
import { UsageError } from "../../transformer/text/usage-error.js";

export async function tsc(args: string[]): Promise<void> {
  const folder = findTypeScript(process.cwd());
  if (!folder) {
    throw new UsageError('this project has no TypeScript. Run "npm install -D typescript".');
  }
  const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as {
    version: string;
  };
  const [major, minor] = version.split(".").map(Number);
  if (major === 7 && minor >= 1) {
    process.exitCode = await (
      await import("../../transformer/native/index.js")
    ).runNativeTsc(folder, args);
  } else if (findVersionProblem(version)) {
    throw new UsageError(
      `TypeScript ${version} is not supported: "fndeco tsc" needs 5.6 to 6, or 7.1 or a later 7. ` +
        'Run "npm install -D typescript@7".',
    );
  } else {
    (await import("../../transformer/classic/tsc.js")).runClassicTsc(folder, args);
  }
}

/** Unlike `require`, this ignores NODE_PATH, where pnpm's launchers list fndeco's own copy. */
function findTypeScript(from: string): string | undefined {
  const folder = join(from, "node_modules", "typescript");
  if (isFile(join(folder, "package.json"))) return realpathSync(folder);
  return dirname(from) === from ? undefined : findTypeScript(dirname(from));
}
