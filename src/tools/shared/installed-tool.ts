import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import { UsageError } from "../../../transformer/text/usage-error.js";

export interface InstalledTool {
  /** The script that its command runs. */
  command: string;
  /** Loads what the tool itself would. */
  require: NodeJS.Require;
}

/** The project's copy of a package whose command has the package's name. */
export function installedTool(name: string): InstalledTool {
  let manifest: string;
  try {
    manifest = createRequire(resolve("package.json")).resolve(`${name}/package.json`);
  } catch {
    throw new UsageError(`this project has no ${name}. Run "npm install -D ${name}".`);
  }
  const require = createRequire(manifest);
  const { bin } = require(manifest) as { bin: string | Record<string, string> };
  return {
    command: resolve(dirname(manifest), typeof bin === "string" ? bin : bin[name]),
    require,
  };
}
