import { createRequire } from "node:module";
import { join } from "node:path";
import {
  findPackage,
  scriptOfCommand,
  versionOfPackage,
} from "../../../transformer/project/packages.js";
import {
  findToolProblem,
  type TestedPackage,
} from "../../../transformer/project/tested-versions.js";
import { ownFolder } from "../../../transformer/project/typescript.js";
import { warnOnce } from "../../../transformer/project/warn.js";
import { UsageError } from "../../../transformer/text/usage-error.js";

export interface InstalledTool {
  /** The script that its command runs. */
  command: string;
  /** Loads what the tool itself would. */
  require: NodeJS.Require;
}

/** The project's copy of a package whose command has the package's name. */
export function installedTool(name: TestedPackage): InstalledTool {
  // Not by `require.resolve`: a package's `exports` may hide its package.json.
  const folder = findPackage(name, process.cwd());
  const command = folder && scriptOfCommand(folder, name);
  if (!command) throw new UsageError(`this project has no ${name}. Run "npm install -D ${name}".`);
  checkVersion(name, folder);
  return { command, require: createRequire(join(folder, "package.json")) };
}

/** For a plugin: whether the tool that it would import is new enough. Warns if not. */
export function checkPeer(name: TestedPackage): boolean {
  const folder = findPackage(name, ownFolder());
  return folder === undefined || checkVersion(name, folder);
}

function checkVersion(name: TestedPackage, folder: string): boolean {
  const problem = findToolProblem(name, versionOfPackage(folder));
  if (problem) warnOnce(problem);
  return problem === undefined;
}
