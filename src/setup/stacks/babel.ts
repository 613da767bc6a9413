// Babel's own commands, and Metro, which compiles for Expo and React Native with the project's Babel config.
import type TS from "typescript";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { bindingOf } from "../edit/imports.js";
import { Source, ts } from "../edit/source.js";
import { asArray, findOrAdd, objectsOf, valueOf } from "../edit/values.js";
import { homeOf } from "../follow.js";
import { LeftToUser, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { manifestWith, settingsIn } from "../tool-settings.js";

const MODULE = "fndeco/babel";
const ROOT_CONFIGS = [...moduleNames("babel.config"), "babel.config.json"];
const LOCAL_CONFIGS = [".babelrc", ".babelrc.json", ...moduleNames(".babelrc")];
const COMMANDS = ["babel", "babel-node"];
const METRO_COMMANDS = ["react-native", "rnc-cli", "metro"];

// Once a project has a Babel config, Expo 58 adds no preset. Under pnpm only Expo itself can find that package.
const EXPO_CONFIG = `const expo = require.resolve("expo/package.json");

module.exports = {
  presets: [require.resolve("babel-preset-expo", { paths: [expo] })],
  plugins: ["${MODULE}"],
};
`;

export const babel: Stack = {
  programs: [...COMMANDS, ...METRO_COMMANDS, "expo", "eas"],
  needsOf(project) {
    const tool = toolOf(project);
    if (!tool) return [];
    const given = project.configsOf(COMMANDS, [], ["--config-file"]);
    const usual = configOf(project);
    const configs = new Set(usual ? [usual, ...given] : given);
    if (configs.size === 0) {
      const extension = project.manifest.type === "module" ? "cjs" : "js";
      // React Native's Metro does not look for babel.config.json, so it still adds its own preset.
      configs.add(`babel.config.${tool === "Expo" ? extension : "json"}`);
    }
    return [...configs].map((config) => needOf(project, tool, config));
  },
};

/** Where only a bundler or Jest runs Babel, that tool's own set-up comes first and is enough. */
function toolOf(project: Project): string | undefined {
  const isApp = project.first(["app.json", ...moduleNames("app.config")]);
  if (project.runs("expo").length > 0 || (isApp && project.dependsOn("expo"))) return "Expo";
  if (project.runs(...METRO_COMMANDS).length > 0 || project.first(moduleNames("metro.config"))) {
    return "React Native";
  }
  const registers = project.commands.some(({ args }) => args.join().includes("@babel/register"));
  return registers || project.runs(...COMMANDS).length > 0 ? "Babel" : undefined;
}

function configOf(project: Project): string | undefined {
  const own = project.first([...ROOT_CONFIGS, ...LOCAL_CONFIGS]) ?? manifestWith(project, "babel");
  if (own) return own;
  const looksUp = project.runs(...COMMANDS).some(({ args }) => /\bupward\b/.test(args.join()));
  return looksUp ? project.nearest(ROOT_CONFIGS) : undefined;
}

function needOf(project: Project, tool: string, config: string): Need {
  const { file, name } = SOURCE_FILE.test(config)
    ? homeOf(project, config, "plugins", MODULE)
    : { file: config, name: "default" };
  return {
    tool,
    packageName: "@babel/core",
    file,
    risk: "fails",
    cure: `Add the plugin to Babel's config:\nplugins: ["${MODULE}"]`,
    isForProduction: Boolean(project.manifest.dependencies?.["@babel/node"]),
    edit(text) {
      if (text === "" && !project.has(file)) {
        if (project.dependsOn("next")) throw new LeftToUser("Next.js would read a new config too");
        if (tool === "Expo") return EXPO_CONFIG;
      }
      const source = new Source(file, text);
      const item = source.quote(MODULE);
      const found = objectsOf(source, settingsIn(source, "babel", name)).flatMap(
        (object) => findOrAdd(source, object, ["plugins"], `[${item}]`) ?? [],
      );
      for (const list of new Set(found.map((each) => asArray(source, each)))) {
        // First, because other plugins ask to be last.
        if (!list.elements.some(isOurs)) source.prepend(source.listOf(list), item);
      }
      return source.toString();
    },
  };
}

function isOurs(item: TS.Node): boolean {
  const value = valueOf(item);
  if (ts.isArrayLiteralExpression(value)) return value.elements.slice(0, 1).some(isOurs);
  const isNamed = /^(?:require\.resolve\()?["'`](?:module:)?fndeco\/babel["'`]/.test(
    value.getText(),
  );
  return isNamed || bindingOf(value)?.module === MODULE;
}
