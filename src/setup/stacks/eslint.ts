import type TS from "typescript";
import { inheritsFrom } from "../bundler.js";
import { ensureImport, shownImport, uses, type Import } from "../edit/imports.js";
import { addDevDependency } from "../edit/json.js";
import { editModule } from "../edit/modules.js";
import { ts, type Source } from "../edit/source.js";
import { exportOf, valueOf } from "../edit/values.js";
import type { Need, Stack } from "../need.js";
import { moduleNames } from "../project.js";

const PLUGIN: Import = { module: "fndeco/eslint", name: "fndeco" };
const CURE = `Add to the end of the list:\n${shownImport(PLUGIN)}\nfndeco.configs.recommended`;
const OLD_CONFIGS = ["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((end) => `.eslintrc${end}`);

/** Functions that take any number of configs. */
const COMBINERS = /^(?:defineConfig|defineConfigWithVueTs|withNuxt|\w+\.config)$/;

export const eslint: Stack = (project) => {
  const names = moduleNames("eslint.config");
  const files = project.configsOf(["eslint"], names);
  const need = { tool: "ESLint", risk: "fails", cure: CURE } as const;
  if (files.length === 0) {
    const old = project.first(OLD_CONFIGS) ?? (project.manifest.eslintConfig && "package.json");
    if (old) return [{ ...need, file: String(old), cure: `Move to an eslint.config.js. ${CURE}` }];
    const above = project.nearest(names);
    if (!above || (!project.dependsOn("eslint") && project.runs("eslint").length === 0)) return [];
    files.push(above);
  }

  const needs = files.map((file): Need => {
    const add = editModule(file, PLUGIN, addConfig);
    const inherits = (text: string) => inheritsFrom(project, file, text, PLUGIN.module);
    return { ...need, file, edit: (text) => (inherits(text) ? text : add(text)) };
  });
  const parser = "typescript-eslint";
  if (project.dependsOn(parser) || project.installedVersion(parser)) return needs;
  return needs.concat({
    ...need,
    file: "package.json",
    cure: `Add the parser to "devDependencies", and install:\n"${parser}": "^8.0.0"`,
    edit: (text) => addDevDependency(text, parser, "^8.0.0"),
  });
};

function addConfig(source: Source): void {
  const exported = exportOf(source);
  if (uses(source, exported, PLUGIN)) return;
  const list = source.listOf(listOfConfigs(source, exported));
  source.append(list, `${ensureImport(source, PLUGIN)}.configs.recommended`);
}

function listOfConfigs(
  source: Source,
  node: TS.Node,
): TS.ArrayLiteralExpression | TS.CallExpression {
  const value = valueOf(node);
  if (ts.isArrayLiteralExpression(value)) return value;
  if (!ts.isCallExpression(value) || !COMBINERS.test(value.expression.getText())) {
    throw source.refusal(node, "this is not a list that is written out");
  }
  const [only, second] = value.arguments;
  return only && !second && ts.isArrayLiteralExpression(only) ? only : value;
}
