import { posix } from "node:path";
import type TS from "typescript";
import { pluginNeed } from "../bundler.js";
import { nodesIn, Source, ts } from "../edit/source.js";
import { asArray, exportOf, keyOf, outcomesOf, stringOf, valueOf } from "../edit/values.js";
import { CannotEdit, metIf, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { matching } from "../reach.js";
import { viteAs } from "./vite.js";

const CONFIGS = [...moduleNames("vitest.config"), ...moduleNames("vite.config")];
const WORKSPACE_FILES = [...moduleNames("vitest.workspace"), "vitest.workspace.json"];

export const vitest: Stack = {
  programs: ["vitest"],
  needsOf(project) {
    const isRun = project.runs("vitest").length > 0;
    const files = project.configsOf(["vitest"], moduleNames("vitest.config"));
    const isOptional = files.length === 0 && !isRun;
    if (isOptional && !project.dependsOn("vitest")) return [];
    if (files.length === 0) {
      // Vitest looks in the folders above too, and a new file would hide what it finds there.
      const found = project.nearest(CONFIGS);
      const stem = project.runs("vite").length > 0 ? "vite.config" : "vitest.config";
      files.push(found ?? project.newModule(stem));
    }
    const listings = [...files, ...WORKSPACE_FILES.filter((file) => project.has(file))];
    return [
      ...files.map((file) => needOf(project, file)),
      ...listings.flatMap((file) => needsOfProjects(project, file)),
    ].map((need) => ({ ...need, isOptional }));
  },
};

function needOf(project: Project, file: string): Need {
  const need = pluginNeed(project, file, viteAs("Vitest", project, file));
  // Astro's helper brings the plugins of astro.config.
  return /\bgetViteConfig\(/.test(project.read(file)) ? { ...need, edit: metIf(true) } : need;
}

/** A project of Vitest's gets none of the plugins of the config that lists it, unless it extends that. */
function needsOfProjects(project: Project, file: string): Need[] {
  const isInline = (item: TS.Node): boolean =>
    stringOf(item) === undefined && !/\bextends\b/.test(valueOf(item).getText());
  const inline = pluginNeed(project, file, {
    ...viteAs("Vitest's projects", project, file),
    configsIn: (source) => projectsIn(source).filter(isInline),
  });
  let items: TS.Node[];
  try {
    items = project.has(file) ? projectsIn(new Source(file, project.read(file))) : [];
  } catch (error) {
    if (error instanceof CannotEdit) return /\bprojects\b/.test(project.read(file)) ? [inline] : [];
    throw error;
  }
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
    : nodesIn(source.file, ts.isPropertyAssignment)
        .filter((each) => /^(?:projects|workspace)$/.test(keyOf(each) ?? ""))
        .filter(
          ({ parent: { parent } }) => ts.isPropertyAssignment(parent) && keyOf(parent) === "test",
        )
        .map(({ initializer }) => initializer);
  return lists.flatMap((list) => asArray(source, list).elements);
}
