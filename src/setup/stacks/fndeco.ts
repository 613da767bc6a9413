import { ownVersion } from "../../../transformer/project/version.js";
import { addDevDependency } from "../edit/json.js";
import { metIf, type Stack } from "../need.js";

export const fndeco: Stack = (project) => {
  if (!project.has("package.json") || project.manifest.name === "fndeco") return [];
  const isInstalled = Boolean(project.installedVersion("fndeco") ?? project.nearest([".pnp.cjs"]));
  const need = { tool: "fndeco", file: "package.json", risk: "fails" } as const;
  if (project.dependsOn("fndeco")) {
    return [{ ...need, cure: `Run "${project.installCommand}".`, edit: metIf(isInstalled) }];
  }
  const range = `^${ownVersion()}`;
  const cure = `Add it to "devDependencies", and install:\n"fndeco": "${range}"`;
  const edit = (text: string) => addDevDependency(text, "fndeco", range);
  return [{ ...need, cure, edit, isOptional: isInstalled }];
};
