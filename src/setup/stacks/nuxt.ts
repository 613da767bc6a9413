import { posix } from "node:path";
import type TS from "typescript";
import { findVersionProblem } from "../../../transformer/project/typescript.js";
import { appFoldersOf } from "../bundler.js";
import type { Command } from "../commands.js";
import { bindingOf } from "../edit/imports.js";
import { editScripts } from "../edit/scripts.js";
import { Source, ts } from "../edit/source.js";
import {
  asArray,
  exportOf,
  keyOf,
  objectsOf,
  outcomesOf,
  propertyOf,
  stringOf,
  type ObjectNode,
} from "../edit/values.js";
import { LeftToUser, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { textIn } from "../strings.js";

const MODULE = "fndeco/nuxt";
const PROGRAMS = ["nuxt", "nuxi"];
const NEW_CONFIG = `export default defineNuxtConfig({ modules: ["${MODULE}"] });\n`;

/** Its arguments are flags, ports and addresses, so they name no other folder. */
const BUILDS_OWN_FOLDER = /^(?:dev|build|generate)(?: [-\d]\S*)*$/;

export const nuxt: Stack = {
  programs: PROGRAMS,
  needsOf(project) {
    const folders = new Set(appFoldersOf(project, project.runs(...PROGRAMS)));
    if (!isPublishedLayer(project)) folders.add("");
    const buildsHere = project
      .runs(...PROGRAMS)
      .some(({ args, folder }) => folder === "." && BUILDS_OWN_FOLDER.test(args.join(" ")));
    const configs = [...folders].flatMap(
      (folder) =>
        project.first(moduleNames(posix.join(folder, "nuxt.config"))) ??
        (folder === "" && buildsHere ? "nuxt.config.ts" : []),
    );
    return [...configs.flatMap((file) => needsOfConfig(project, file)), ...typecheckNeeds(project)];
  },
};

/** Its config runs in other people's projects, which may not have fndeco. */
function isPublishedLayer({ manifest }: Project): boolean {
  return !manifest.private && /^(?:\.\/)?nuxt\.config\./.test(textIn(manifest.main));
}

function needsOfConfig(project: Project, file: string): Need[] {
  const needs: Need[] = [
    {
      tool: "Nuxt",
      packageName: "nuxt",
      file,
      risk: "fails",
      // An install without dev dependencies still has Nuxt, and often runs `nuxt prepare`.
      isForProduction: Boolean(project.manifest.dependencies?.nuxt),
      cure: `Add the module:\nmodules: ["${MODULE}"]`,
      edit(text) {
        const edited = text === "" && !project.has(file) ? NEW_CONFIG : withModule(file, text);
        if (edited === text || file.includes("/") || !isPublishedLayer(project)) return edited;
        throw new LeftToUser("it is published as a layer, whose users would then need fndeco");
      },
    },
  ];
  const settings = project.read(file).replace(/^\s*\/\/.*/gm, "");
  if (/\btypeCheck\s*:\s*(?!\s|false)/.test(settings)) {
    const cure = `Turn it off, since it runs plain vue-tsc, and check with this:\n${checkOf(project)}`;
    needs.push({ tool: "Nuxt's typeCheck", file, risk: "fails", cure, reaches: () => true });
  }
  if (/\bbuilder\s*:\s*["'][^"']*(?:webpack|rspack)/.test(settings)) {
    const cure = "The module compiles the app only under Vite, which is Nuxt's default builder.";
    needs.push({ tool: "Nuxt's builder", file, risk: "unknown", cure });
  }
  return needs;
}

function withModule(file: string, text: string): string {
  const source = new Source(file, text);
  const configs = outcomesOf(exportOf(source)).flatMap((each) => {
    const isDefined = ts.isCallExpression(each) && each.expression.getText() === "defineNuxtConfig";
    return objectsOf(source, (isDefined && each.arguments[0]) || each);
  });
  for (const config of configs) {
    const modules = propertyOf(source, config, "modules");
    const list = modules && asArray(source, modules);
    if (!list) addModules(source, config);
    else if (!list.elements.some(isOurs)) source.append(source.listOf(list), source.quote(MODULE));
  }
  return source.toString();
}

/** The name, the imported function, or either with its options. */
function isOurs(entry: TS.Node): boolean {
  if (ts.isArrayLiteralExpression(entry)) return entry.elements.slice(0, 1).some(isOurs);
  return (stringOf(entry) ?? bindingOf(entry)?.module) === MODULE;
}

/** Nuxt's ESLint rule for the order of keys wants only `extends` before it. */
function addModules(source: Source, config: ObjectNode): void {
  const entry = source.entry("modules", `[${source.quote(MODULE)}]`);
  const list = source.listOf(config);
  const after = config.properties.findIndex((each) => keyOf(each) === "extends") + 1;
  if (after === list.items.length) return source.append(list, entry);
  const start = after === 0 ? list.start : source.text.indexOf(",", list.items[after - 1].end) + 1;
  source.prepend({ ...list, start, items: list.items.slice(after) }, entry);
}

function checkOf(project: Project, program = "nuxt"): string {
  const { references, files } = project.json<Record<string, unknown[]>>("tsconfig.json");
  const isSolution = references?.length && files?.length === 0;
  return `${program} prepare && fndeco vue-tsc ${isSolution ? "-b " : ""}--noEmit`;
}

/** In Nuxt 4.7, `nuxt typecheck` starts vue-tsc in a process of its own, out of the module's reach. */
function typecheckNeeds(project: Project): Need[] {
  const plain = project.runs(...PROGRAMS).filter(({ args }) => args[0] === "typecheck");
  if (plain.length === 0) return [];
  const need: Need = {
    tool: "nuxt typecheck",
    packageName: "vue-tsc",
    file: "package.json",
    risk: "fails",
    cure: `With vue-tsc and TypeScript 5.6 to 6 installed, write this in its place:\n${checkOf(project)}`,
  };
  const canRunOurs =
    project.installedVersion("vue-tsc") &&
    !findVersionProblem(project.installedVersion("typescript") ?? "none") &&
    !project.first(moduleNames("golar.config")) &&
    plain.every(({ folder }) => folder === ".");
  const lone = Object.entries(project.scripts).flatMap(([name, script]) =>
    project.commandsOf(script, name).filter((command) => isLoneTypecheck(command, script)),
  );
  if (!canRunOurs || lone.length === 0) return [need];

  const edit = (manifest: string): string =>
    editScripts(project, manifest, (command, script) =>
      isLoneTypecheck(command, script)
        ? {
            start: command.words[0].start,
            end: command.words[1].end,
            text: checkOf(project, command.program),
          }
        : undefined,
    );
  return lone.length < plain.length ? [{ ...need, edit }, need] : [{ ...need, edit }];
}

/** Whether `a && b` can take its place. After `||` or a launcher, only `a` would be bound to that. */
function isLoneTypecheck(
  { program, args, words, mustStayAsWritten }: Command,
  script: string,
): boolean {
  return (
    PROGRAMS.includes(program) &&
    args.join(" ") === "typecheck" &&
    !mustStayAsWritten &&
    !words[0].isFromCalledScript &&
    /(?:^|&&)\s*$/.test(script.slice(0, words[0].start)) &&
    /^\s*(?:$|&&)/.test(script.slice(words[1].end))
  );
}
