// Rollup and Rolldown.
import { pluginNeed, swcDrops } from "../bundler.js";
import { importsOf } from "../follow.js";
import { dropsIf, metIf, type Stack } from "../need.js";
import { moduleNames } from "../project.js";

export const rollup: Stack = {
  programs: ["rollup", "rolldown"],
  needsOf: (project) =>
    ["Rollup", "Rolldown"].flatMap((tool) => {
      const program = tool.toLowerCase() as "rollup" | "rolldown";
      const needOf = (file: string) => {
        const text = project.read(file);
        const usesTsc = importsOf(text).some((name) => /plugin-typescript2?$/.test(name));
        const risk = dropsIf(usesTsc || swcDrops(project, text));
        const need = pluginNeed(project, file, {
          tool,
          packageName: program,
          module: `fndeco/${program}`,
          risk,
        });
        return /\(["']ts-patch\/compiler["']\)/.test(text) ? { ...need, edit: metIf(true) } : need;
      };
      const configs = project.configsOf([program], moduleNames(`${program}.config`));
      if (configs.length > 0 || project.runs(program).length === 0) return configs.map(needOf);
      const need = needOf("package.json");
      return [{ ...need, cure: `Give it a config file. ${need.cure}`, edit: undefined }];
    }),
};
