// webpack and Rspack.
import { pluginNeed, swcDrops } from "../bundler.js";
import { nodesIn, ts } from "../edit/source.js";
import { dropsIf, metIf, type Need, type Stack } from "../need.js";
import { moduleNames } from "../project.js";

/** A config that names one of these needs no plugin. */
const OTHER_ROUTES = ["fndeco/loader", "ts-patch/compiler"];

export const webpack: Stack = {
  programs: ["webpack", "webpack-cli", "webpack-dev-server", "rspack"],
  needsOf: (project) =>
    ["webpack", "Rspack"].flatMap((tool) => {
      const program = tool.toLowerCase();
      const needOf = (file: string): Need => {
        const config = project.read(file);
        const skipsCheck = /\b(?:transpileOnly|happyPackMode)\b|fork-ts-checker/.test(config);
        const risk = dropsIf(skipsCheck || swcDrops(project, config));
        const packageName = tool === "webpack" ? tool : "@rspack/core";
        const need = pluginNeed(project, file, {
          tool,
          packageName,
          module: `fndeco/${program}`,
          risk,
        });
        return takesOtherRoute(config) ? { ...need, file, edit: metIf(true) } : need;
      };
      const programs = [program, `${program}-cli`, `${program}-dev-server`];
      const configs = project.configsOf(programs, moduleNames(`${program}.config`));
      if (configs.length > 0 || project.runs(...programs).length === 0) return configs.map(needOf);
      const need = needOf("package.json");
      return [{ ...need, cure: `Give it a config file. ${need.cure}`, edit: undefined }];
    }),
};

function takesOtherRoute(config: string): boolean {
  const file = ts.createSourceFile("config.ts", config, ts.ScriptTarget.Latest);
  const strings = nodesIn(file, ts.isStringLiteral);
  return strings.some((literal) => OTHER_ROUTES.includes(literal.text));
}
