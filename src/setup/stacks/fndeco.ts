// fndeco itself, among the dependencies.
import { ownVersion } from "../../../transformer/project/version.js";
import type { Command } from "../commands.js";
import { declarationOf, isFromRegistry, workspaceSpecOf } from "../dependencies.js";
import { addDependency, removeJson, setJson } from "../edit/json.js";
import { metIf, type Need } from "../need.js";
import type { Project } from "../project.js";

const NEED = { tool: "fndeco", file: "package.json", risk: "fails" } as const;

/** `others` are the needs of the package's tools. */
export function needsOfFndeco(project: Project, others: Need[]): Need[] {
  const { workspace, manifest } = project;
  if (!project.has("package.json") || workspace.root.manifest.name === "fndeco") return [];
  const own = project.rangeOf("fndeco");
  const isInstalled = Boolean(project.installedVersion("fndeco") ?? project.nearest([".pnp.cjs"]));
  // fndeco is not on npm, so another package's version range is copied only if it did install fndeco.
  const listed = workspaceSpecOf(project, "fndeco");
  const spec = listed && isFromRegistry(listed) && !isInstalled ? undefined : listed;
  // Whoever installs a published package could not find our tarball.
  const isLibrary = !manifest.private && Boolean(manifest.exports ?? manifest.bin);
  const isDeployed = !isLibrary && others.some((need) => isForProduction(project, need));
  const kind = isDeployed ? "dependencies" : "devDependencies";

  if (own !== undefined) {
    const needs: Need[] = [
      { ...NEED, cure: `Run "${workspace.installCommand}".`, edit: metIf(isInstalled) },
    ];
    const wanted = isFromRegistry(own) && spec && !isFromRegistry(spec) ? spec : own;
    if (isDeployed && manifest.devDependencies?.fndeco) {
      const cure = 'Move it to "dependencies", since the deployed program loads it.';
      const edit = (text: string) =>
        addDependency(removeJson(text, ["devDependencies", "fndeco"]), kind, "fndeco", wanted);
      needs.push({ ...NEED, cure, edit, isOptional: true });
    } else if (wanted !== own) {
      const { path } = declarationOf(project, "fndeco")!;
      const cure = `fndeco is not on npm. Write the workspace's own copy:\n"fndeco": "${wanted}"`;
      needs.push({ ...NEED, cure, edit: (text) => setJson(text, path, wanted) });
    }
    return needs;
  }

  // From version 2 on, Yarn shows a package only what it lists.
  const isReachable = isInstalled && !workspace.root.has(".yarnrc.yml");
  const isWanted = project.sources.length > 0 || isDeployed || (others.length > 0 && !isReachable);
  if (spec === undefined) {
    const cure = `Install its tarball:\nnpm install -D ./fndeco-${ownVersion()}.tgz`;
    return isInstalled || project !== workspace.current ? [] : [{ ...NEED, cure }];
  }
  if (!isWanted) return [];
  const cure = `Add it to "${kind}", and install:\n"fndeco": "${spec}"`;
  const edit = (text: string) => addDependency(text, kind, "fndeco", spec);
  return [{ ...NEED, cure, edit, isOptional: isReachable || others.length === 0 }];
}

/** As its stack says, or because `start` runs the tool and an install without dev dependencies has it. */
function isForProduction(project: Project, { isForProduction, packageName, tool }: Need): boolean {
  const [name, command] = tool === "tsc" ? ["typescript", tool] : [packageName ?? "", packageName];
  const starts = ({ program, args }: Command): boolean =>
    (program === "fndeco" ? args[0] : program) === command;
  return (
    isForProduction ||
    (Boolean(project.manifest.dependencies?.[name]) && project.startCommands.some(starts))
  );
}
