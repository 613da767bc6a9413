// VS Code's tsserver loads this for every project, and it hands over to that project's own fndeco.
// It goes by the name `fndeco/editor`, so tsserver takes it and the entry in tsconfig.json for one plugin.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type ts from "typescript";
import { isWithin, pathKey } from "../../../transformer/project/files.js";
import { findPackage } from "../../../transformer/project/packages.js";

export const createPlugin: ts.server.PluginModuleFactory = (modules) => ({
  create(info) {
    const fndeco = trustedCopyFor(info.project, modules.typescript.server.ProjectKind.Inferred);
    if (!fndeco) return info.languageService;
    const own = createRequire(`${fndeco}/`)("./editor") as ts.server.PluginModuleFactory;
    return own(modules).create(info);
  },
});

function trustedCopyFor(
  project: ts.server.Project,
  inferred: ts.server.ProjectKind,
): string | undefined {
  // Each open file comes with its workspace folder, if it is in one.
  const { projectService } = project;
  const open = [...projectService.openFiles].flatMap(([path, root]) =>
    root ? { root, file: projectService.getScriptInfoForPath(path)?.fileName ?? path } : [],
  );
  const home = project.getCurrentDirectory();
  const folders = [home];
  // A project without a tsconfig.json has the workspace folder as its own, which may lie above the install.
  if (project.projectKind === inferred) {
    const atHome = open.filter(({ root }) => pathKey(root) === pathKey(home));
    folders.push(...atHome.map(({ file }) => dirname(file)));
  }

  for (const folder of folders) {
    const copy = findPackage("fndeco", folder);
    // The user has trusted the workspace, and not the folder of every file that is opened beside it.
    const isTrusted = ({ root }: { root: string }): boolean =>
      isWithin(root, folder) || findPackage("fndeco", root) === copy;
    if (copy && open.some(isTrusted)) return copy;
  }
  return undefined;
}
