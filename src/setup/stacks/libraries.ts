// tsup and tsdown.
import { pluginNeed, type Bundler } from "../bundler.js";
import { dropsIf, type Stack } from "../need.js";
import { moduleNames } from "../project.js";

export const libraries: Stack = (project) => {
  const bundlers: Bundler[] = [
    {
      tool: "tsup",
      module: "fndeco/esbuild",
      // That option has it compile with SWC.
      risk: dropsIf(project.compilerOptions().emitDecoratorMetadata),
      path: ["esbuildPlugins"],
    },
    { tool: "tsdown", module: "fndeco/rolldown", risk: "fails" },
  ];
  return bundlers.flatMap((bundler) => {
    const { tool } = bundler;
    const configs = project.configsOf([tool, `${tool}-node`], moduleNames(`${tool}.config`));
    if (configs.length > 0) return configs.map((file) => pluginNeed(project, file, bundler));
    if (!project.dependsOn(tool) && project.runs(tool, `${tool}-node`).length === 0) return [];
    const need = pluginNeed(project, project.newModule(`${tool}.config`), bundler);
    // A new file would hide settings that are written as JSON.
    if (!project.manifest[tool] && !project.has(`${tool}.config.json`)) return [need];
    return [{ ...need, cure: `Move its settings to this file. ${need.cure}`, edit: undefined }];
  });
};
