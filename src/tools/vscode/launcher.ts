import { dirname } from "node:path";
import { findUpwards } from "../../../transformer/project/files.js";
import { findPackage, versionOfPackage } from "../../../transformer/project/packages.js";

/** The "tsdk" folder that starts `fndeco lsp` for the files in `folder`, where that can be done. */
export function launcherFor(folder: string): string | undefined {
  // There, the extension TypeScript 7 starts nothing but a real tsc.exe.
  if (process.platform === "win32") return undefined;
  const typescript = findPackage("typescript", folder);
  if (!typescript || !/^7\.(?!0\.)/.test(versionOfPackage(typescript))) return undefined;
  // By its link, since under pnpm the real folder has the version in its name.
  const launcher = findUpwards(folder, ["node_modules/fndeco/editor/tsc"]);
  return launcher && dirname(launcher);
}
