import { argumentsTo, buildScriptsOf, pluginNeed } from "../bundler.js";
import { importsOf } from "../follow.js";
import type { Need, Stack } from "../need.js";

export const esbuild: Stack = {
  programs: ["esbuild"],
  needsOf(project) {
    const needOf = (file: string): Need =>
      pluginNeed(project, file, {
        tool: "esbuild",
        packageName: "esbuild",
        module: "fndeco/esbuild",
        risk: "fails",
        configsIn: argumentsTo(/^(?:(?:esbuild|require\(.esbuild.\))\s*\.)?(?:build|context)$/),
      });
    const needs = buildScriptsOf(project)
      .filter((file) => importsOf(project.read(file)).includes("esbuild"))
      .map(needOf);
    if (project.runs("esbuild").length === 0) return needs;
    const need = needOf("package.json");
    const cure = `The command takes no plugins, so call build() from a script. ${need.cure}`;
    return [...needs, { ...need, cure, edit: undefined }];
  },
};
