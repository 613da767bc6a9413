import { posix } from "node:path";
import type TS from "typescript";
import { findUpwards } from "../../../transformer/project/files.js";
import { pluginNeed } from "../bundler.js";
import { flagValue } from "../commands.js";
import { Source } from "../edit/source.js";
import { exportOf, itemsOf, outcomesOf, stringOf, valueOf, valuesUnder } from "../edit/values.js";
import { ifFollowed, metIf, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { matching } from "../reach.js";
import { viteAs } from "./vite.js";

const CONFIGS = [...moduleNames("vitest.config"), ...moduleNames("vite.config")];
const WORKSPACE_FILES = [...moduleNames("vitest.workspace"), "vitest.workspace.json"];

export const vitest: Stack = {
  programs: ["vitest"],
  needsOf(project) {
    const commands = project.runs("vitest");
    const given = project.configsOf(["vitest"], moduleNames("vitest.config"));
    const isOptional = given.length === 0 && commands.length === 0;
    if (isOptional && !project.dependsOn("vitest")) return [];
    const folders = commands
      .filter((command) => !flagValue(command, "--config", "-c"))
      .map((command) => posix.join(command.folder, flagValue(command, "--root", "-r") ?? "."));
    const files = [
      ...new Set([
        ...given,
        ...(isOptional ? ["."] : folders).map((each) => configFor(project, each)),
      ]),
    ];
    const listings = [...files, ...WORKSPACE_FILES.filter((file) => project.has(file))];
    return [
      ...files.map((file) => needOf(project, file)),
      ...listings.flatMap((file) => needsOfProjects(project, file)),
    ].map((need) => ({ ...need, isOptional }));
  },
};

/** Vitest looks in the folders above too, and a new file would hide what it finds there. */
function configFor(project: Project, folder: string): string {
  const found = findUpwards(project.path(folder), CONFIGS);
  const stem = project.runs("vite").length > 0 ? "vite.config" : "vitest.config";
  return found ? project.name(found) : project.newModule(posix.join(folder, stem));
}

function needOf(project: Project, file: string): Need {
  const need = pluginNeed(project, file, viteAs("Vitest", project, file));
  // Astro's helper brings the plugins of astro.config.
  return /\bgetViteConfig\(/.test(project.read(file)) ? { ...need, edit: metIf(true) } : need;
}

/** A project of Vitest's gets none of the plugins of the config that lists it, unless it extends that. */
function needsOfProjects(project: Project, file: string): Need[] {
  const isInline = (item: TS.Node): boolean =>
    stringOf(item) === undefined && !/\bextends["']?:\s*true/.test(valueOf(item).getText());
  const inline = pluginNeed(project, file, {
    ...viteAs("Vitest's projects", project, file),
    configsIn: (source) => projectsIn(source).filter(isInline),
  });
  const text = project.read(file);
  const items = ifFollowed(() => projectsIn(new Source(file, text)));
  if (!items) return /\bprojects\b/.test(text) ? [inline] : [];
  const globs = items.flatMap((item) => stringOf(item) ?? []);
  const listed = matching(project, posix.dirname(file), globs).flatMap((name): Need[] => {
    if (project.has(name)) return /\.config\./.test(name) ? [needOf(project, name)] : [];
    const own = project.first(CONFIGS.map((config) => posix.join(name, config)));
    const need = needOf(project, own ?? posix.join(name, "vitest.config.mjs"));
    const owner = project.workspace.packageOf(project.path(name));
    const wouldHide =
      !own && project.has(file) && owner !== project && owner?.runs("vitest").length;
    return [
      wouldHide
        ? { ...need, cure: `Give the folder a config. ${need.cure}`, edit: undefined }
        : need,
    ];
  });
  return items.some(isInline) ? [inline, ...listed] : listed;
}

function projectsIn(source: Source): TS.Node[] {
  const lists = source.file.fileName.includes("vitest.workspace")
    ? outcomesOf(exportOf(source))
    : // Plugins have options of this name too.
      valuesUnder(source, /^(?:projects|workspace)$/).filter(({ parent }) =>
        /^test\b/.test(parent.parent.parent.getText()),
      );
  return lists.flatMap((list) => itemsOf(source, list));
}
