// ESLint, and xo, which takes ESLint's configs.
import { findPackage, versionOfPackage } from "../../../transformer/project/packages.js";
import { findToolProblem } from "../../../transformer/project/tested-versions.js";
import { workspaceSpecOf } from "../dependencies.js";
import { shownImport } from "../edit/imports.js";
import { addDependency, removeJson } from "../edit/json.js";
import { yamlValueOf } from "../edit/yaml.js";
import { LeftToUser, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { isGivenTo, isListedIn } from "../reach.js";
import { configNameFor, lastWordOn, PLUGIN, withConfig } from "./eslint-config.js";

const CURE = `Add to the end of the list:\n${shownImport(PLUGIN)}\nfndeco.configs.recommended`;
const OLD_CONFIGS = ["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((end) => `.eslintrc${end}`);
const PARSERS = ["typescript-eslint", "@typescript-eslint/parser"];

export const eslint: Stack = {
  programs: ["eslint", "xo"],
  needsOf(project) {
    const needs = [...needsOfEslint(project), ...needsOfXo(project)];
    return needs.some(({ edit }) => edit) ? withParser(project, needs) : needs;
  },
};

function needsOfEslint(project: Project): Need[] {
  const names = moduleNames("eslint.config");
  const files = project.configsOf(["eslint"], names);
  const isRun = project.runs("eslint").length > 0;
  const need = { tool: "ESLint", packageName: "eslint", risk: "fails", cure: CURE } as const;
  const old =
    project.first(OLD_CONFIGS) ?? (project.manifest.eslintConfig ? "package.json" : undefined);
  const above =
    isRun || project.dependsOn("eslint") ? project.nearest([...names, ...OLD_CONFIGS]) : undefined;
  if (files.length === 0) files.push(...[old ?? above ?? []].flat());
  const isTooOld = parseInt(project.installedVersion("eslint") ?? "") < 9;
  return files.map((file): Need => {
    if (isTooOld || !/\.[cm]?[jt]s$/.test(file) || file.includes(".eslintrc")) {
      const listed = /\bignorePatterns["']?:\s*(\[[^\]]*\])/.exec(project.read(file))?.[1];
      const ignorePatterns = yamlValueOf(listed ?? "");
      const reaches = (path: string): boolean =>
        isGivenTo(project, ["eslint"], path) &&
        !isListedIn(project, ".eslintignore", path, ignorePatterns);
      return { ...need, file, reaches, cure: `Move to an eslint.config.js. ${CURE}` };
    }
    const place = lastWordOn(project, file);
    const name = configNameFor(project, file);
    return { ...need, file: place.file, edit: (text) => withConfig(project, place, name, text) };
  });
}

function needsOfXo(project: Project): Need[] {
  const config = project.first(moduleNames("xo.config"));
  if (!config && project.runs("xo").length === 0) return [];
  const file = config ?? project.newModule("xo.config");
  const need = { tool: "xo", packageName: "xo", file, risk: "fails", cure: CURE } as const;
  const settings = project.manifest.xo;
  const edit = (text: string): string => {
    const start = text || `export default ${codeOf([settings ?? []].flat())};\n`;
    return withConfig(project, { file, name: "default" }, "recommended", start);
  };
  if (!settings) return [{ ...need, edit }];
  // xo 1.2 reads the first config that it finds, and package.json can name no plugin.
  const cure = `Move the settings under "xo" to ${file}. ${CURE}`;
  const remove = (text: string): string => {
    if (config || !project.owns(file)) throw new LeftToUser(`its settings hide ${file}`);
    return removeJson(text, ["xo"]);
  };
  return [
    { ...need, cure, edit },
    { ...need, file: "package.json", cure, edit: remove },
  ];
}

/** A JSON value as a person writes it in a module. */
function codeOf(value: unknown): string {
  return JSON.stringify(value, null, 2)
    .replace(/^(\s*)"([a-z]\w*)":/gim, "$1$2:")
    .replace(/(?<![[{,])\n(?=\s*[\]}])/g, ",\n");
}

/** The plugin needs typescript-eslint's parser. A config that loads it without one would fail. */
function withParser(project: Project, needs: Need[]): Need[] {
  const need = {
    tool: "ESLint",
    packageName: "eslint",
    file: "package.json",
    risk: "fails",
  } as const;
  const from = [findPackage("fndeco", project.folder) ?? project.folder, project.folder];
  const [installed] = PARSERS.flatMap((name) =>
    from.flatMap((folder) => findPackage(name, folder) ?? []),
  );
  const problem = installed && findToolProblem("typescript-eslint", versionOfPackage(installed));
  if (problem) return [{ ...need, cure: problem }];
  if (installed || project.dependsOn(...PARSERS)) return needs;

  const compiler = project.installedVersion("typescript");
  if (parseInt(compiler ?? "") >= 7) {
    const cure =
      "The plugin needs typescript-eslint, which takes TypeScript 6 at most. Install 6 beside 7.";
    return [{ ...need, cure }];
  }
  // Yarn does not install the parser's peers.
  const lacksCompiler =
    !compiler &&
    !project.dependsOn("typescript") &&
    project.workspace.installCommand.startsWith("yarn");
  const wanted = { "typescript-eslint": "^8.0.0", ...(lacksCompiler && { typescript: "^5.9.0" }) };
  return needs.concat(
    Object.entries(wanted).map(([name, usual]) => {
      const range = workspaceSpecOf(project, name) ?? usual;
      const cure = `Add this to "devDependencies" for the parser, and install:\n"${name}": "${range}"`;
      return { ...need, cure, edit: (text) => addDependency(text, "devDependencies", name, range) };
    }),
  );
}
