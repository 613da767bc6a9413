// Which files Biome parses, as version 2.6 decides it.
import { dirname, join } from "node:path";
import picomatch from "picomatch";
import type { Project } from "../project.js";
import { isGivenBy, isGivenTo } from "../reach.js";
import { stringsIn } from "../strings.js";
import { nameFrom } from "../tree.js";

export const BIOME_CONFIGS = ["biome.json", "biome.jsonc"];

type Config = Record<string, Record<string, unknown> | null | undefined>;

/** Each has its own list of files within `files`. Any other command, and an editor, runs all three. */
const PARTS = ["linter", "formatter", "assist"];
const PART_OF_COMMAND = new Map([
  ["lint", "linter"],
  ["format", "formatter"],
]);

export function isReadByBiome(project: Project, path: string): boolean {
  if (!isGivenTo(project, ["biome"], path)) return false;
  const file = project.nearest(BIOME_CONFIGS);
  if (!file) return true;
  const configs = withBases(project, file);
  const name = nameFrom(dirname(project.path(file)), path);
  const commands = project.runs("biome").filter((each) => isGivenBy(project, each, path));
  const parts = commands.flatMap(({ args }) => PART_OF_COMMAND.get(args[0]) ?? PARTS);
  const isForced = (part: string): boolean =>
    commands.some(({ args }) => args.includes(`--${part}-enabled=true`));
  return (
    lists(configs, "files", name) &&
    (parts.length > 0 ? parts : PARTS).some(
      (part) => (isForced(part) || mayBeOn(configs, part)) && lists(configs, part, name),
    )
  );
}

function withBases(project: Project, file: string): Config[] {
  const { root } = project.workspace;
  const bases = stringsIn(project.json<Config>(file).extends).map((base) =>
    base === "//" ? root.path(root.first(BIOME_CONFIGS) ?? "") : join(dirname(file), base),
  );
  return [...bases, file].map((each) => project.json<Config>(each));
}

function mayBeOn(configs: Config[], part: string): boolean {
  const settingsIn = (all: (Config | null)[]): unknown[] =>
    all.flatMap((each) => each?.[part]?.enabled ?? []);
  const overrides = configs.flatMap((each) => each.overrides ?? []) as Config[];
  return settingsIn(configs).at(-1) !== false || settingsIn(overrides).includes(true);
}

/** Biome 2 has `includes`, where the last pattern that matches decides. Biome 1 has `include` and `ignore`. */
function lists(configs: Config[], section: string, name: string): boolean {
  const [includes, include, ignore] = ["includes", "include", "ignore"].map((key) =>
    configs.flatMap((config) => stringsIn(config[section]?.[key])),
  );
  const anywhere = (globs: string[]): string[] =>
    globs.map((glob) => `**/${glob.replace(/^\.\//, "")}`);
  const patterns =
    includes.length > 0
      ? includes
      : [
          ...anywhere(include.length > 0 ? include : ["*"]),
          ...anywhere(ignore).map((glob) => `!${glob}`),
        ];
  const last = patterns.findLast((pattern) => {
    const glob = pattern.replace(/^!*(?:\.\/)?|\/$/g, "");
    return glob !== "" && picomatch.isMatch(name, [glob, `${glob}/**`], { dot: true });
  });
  return last === undefined
    ? patterns.every((pattern) => pattern.startsWith("!"))
    : !last.startsWith("!");
}
