// tsup and tsdown.
import { importsOf, pluginNeed, type Bundler } from "../bundler.js";
import { dropsIf, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";

export const libraries: Stack = (project) => {
  // With this option tsup gives each file to SWC, ahead of any plugin. Ours can only stop the build.
  const usesSwc = project.compilerOptions().emitDecoratorMetadata;
  const module = "fndeco/esbuild";
  const path = ["esbuildPlugins"];
  const tsup = needsOf(project, { tool: "tsup", module, path, risk: dropsIf(usesSwc) });
  if (usesSwc && tsup.length > 0) {
    tsup.push({
      tool: "tsup with emitDecoratorMetadata",
      file: "tsconfig.json",
      risk: dropsIf(tsup.some(({ file }) => !importsOf(project.read(file)).includes(module))),
      cure: 'Turn that option off, or compile with "fndeco tsc".',
    });
  }
  return [
    ...tsup,
    ...needsOf(project, { tool: "tsdown", module: "fndeco/rolldown", risk: "fails" }),
  ];
};

function needsOf(project: Project, bundler: Bundler): Need[] {
  const { tool } = bundler;
  const programs = [tool, `${tool}-node`];
  const configs = project.configsOf(programs, moduleNames(`${tool}.config`));
  if (configs.length > 0) return configs.map((file) => pluginNeed(project, file, bundler));
  if (!project.dependsOn(tool) && project.runs(...programs).length === 0) return [];
  const need = pluginNeed(project, project.newModule(`${tool}.config`), bundler);
  // A new file would hide settings that are written as JSON.
  if (!project.manifest[tool] && !project.has(`${tool}.config.json`)) return [need];
  return [{ ...need, cure: `Move its settings to this file. ${need.cure}`, edit: undefined }];
}
