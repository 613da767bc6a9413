import { posix } from "node:path";
import { swcDrops } from "../bundler.js";
import { Source } from "../edit/source.js";
import { asObject, itemsOf, stringOf, valuesUnder } from "../edit/values.js";
import { resolveImport, withImports } from "../follow.js";
import { ifFollowed, type Need, type Risk, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { matching } from "../reach.js";
import { manifestWith, settingsTextOf } from "../tool-settings.js";
import { MODULE, withTransformer } from "./jest-config.js";

const CONFIGS = [...moduleNames("jest.config"), "jest.config.json"];

export const jest: Stack = {
  programs: ["jest"],
  needsOf(project) {
    const files = new Set(project.configsOf(["jest"], CONFIGS));
    const isOptional =
      files.size === 0 && !project.manifest.jest && project.runs("jest").length === 0;
    if (isOptional && !project.dependsOn("jest")) return [];
    if (files.size === 0 || project.manifest.jest) files.add(configIn(project, "."));
    const add = (folder: string, globs: string[]): void => {
      for (const name of matching(project, folder, globs)) {
        // A glob such as "packages/*" matches other files too.
        const isConfig =
          /jest|package\.json$/.test(name) ||
          globs.some((glob) => glob.endsWith(posix.extname(name)));
        if (!project.has(name)) files.add(configIn(project, name));
        else if (isConfig && /\.(?:[cm]?[jt]s|json)$/.test(name)) files.add(name);
      }
    };
    for (const { args, folder } of project.runs("jest")) {
      add(folder, /--projects[ =](.*?)(?: -|$)/.exec(args.join(" "))?.[1].split(" ") ?? []);
    }
    for (const file of files)
      add(posix.dirname(file), ifFollowed(() => projectGlobsOf(project, file)) ?? []);
    return [...files].map((file) => ({ ...needOf(project, file), isOptional }));
  },
};

function configIn(project: Project, folder: string): string {
  const names = CONFIGS.map((name) => posix.join(folder, name));
  return manifestWith(project, "jest", folder) ?? project.first(names) ?? names.at(-1)!;
}

function needOf(project: Project, file: string): Need {
  const [preset] =
    settingsTextOf(project, file, "jest").match(/(?<=\bpreset["']?:\s*["'])[^"']+/) ?? [];
  const entry = preset ? `"preset": ${JSON.stringify(preset)}` : '"transformer": "ts-jest"';
  return {
    tool: "Jest",
    packageName: "jest",
    file,
    risk: riskOf(project, file),
    cure:
      'Put fndeco in front of each transformer of sources, in "transform":\n' +
      `"\\\\.[jt]sx?$": ["${MODULE}", { ${entry} }]`,
    edit(text) {
      // This throws where a project may be hidden from us.
      projectGlobsOf(project, file);
      return withTransformer(project, file, text);
    },
  };
}

/** The projects that are given as paths, each of which has a config of its own. Throws `CannotEdit`. */
function projectGlobsOf(project: Project, file: string): string[] {
  const listing = withImports(project, file).filter((each) =>
    /\bprojects\b/.test(settingsTextOf(project, each, "jest")),
  );
  return listing.flatMap((each) => {
    const source = new Source(each, project.read(each));
    const items = valuesUnder(source, /^projects$/).flatMap((list) => itemsOf(source, list));
    return items.flatMap((item) => stringOf(item) ?? (asObject(source, item) && []));
  });
}

/** Goes by the transformers that the config, its bases and its presets name. */
function riskOf(project: Project, file: string): Risk {
  const own = [
    settingsTextOf(project, file, "jest"),
    ...withImports(project, file)
      .slice(1)
      .map((each) => project.read(each)),
  ];
  const presets = (own.join("\n").match(/(?<=\bpreset["']?:\s*["'])[^"']+/g) ?? [])
    .filter((name) => !name.startsWith("ts-jest"))
    .map((name) => name.replace("<rootDir>", "."))
    .map(
      (name) =>
        resolveImport(project, file, `${name}/jest-preset`) ?? resolveImport(project, file, name),
    )
    .map(
      (found) =>
        found &&
        withImports(project, found)
          .map((each) => project.read(each))
          .join("\n"),
    );
  const settings = [...own, ...presets].join("\n");
  const tsconfig = project.nearest([posix.join(posix.dirname(file), "tsconfig.json")]);
  const skipsCheck =
    /isolatedModules["']?:\s*true|diagnostics["']?:\s*false/.test(settings) ||
    project.compilerOptions(tsconfig).isolatedModules === true;
  const swcrc = project.read(posix.join(posix.dirname(file), ".swcrc"));
  const drops =
    settings.includes("next/jest") ||
    (settings.includes("@swc/jest") && swcDrops(project, settings + swcrc)) ||
    (settings.includes("ts-jest") && skipsCheck);
  if (drops) return "drops";
  return presets.every((text) => /ts-jest|babel-jest|@swc\/jest/.test(text ?? ""))
    ? "fails"
    : "unknown";
}
