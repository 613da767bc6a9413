import type TS from "typescript";
import { inheritsFrom, importsOf, swcDrops } from "../bundler.js";
import { uses, type Import } from "../edit/imports.js";
import { wrapExport } from "../edit/modules.js";
import { nodesIn, Source, ts } from "../edit/source.js";
import {
  asArray,
  asObject,
  block,
  exportOf,
  findOrAdd,
  keyOf,
  objectsOf,
  propertyOf,
  stringOf,
  type ObjectNode,
} from "../edit/values.js";
import { CannotEdit, dropsIf, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";

const MODULE = "fndeco/jest";
const WRAPPER: Import = { module: MODULE, name: "withFndeco", isNamed: true };
const BABEL_CONFIGS = [".babelrc", ".babelrc.json", ".babelrc.js", "babel.config.json"];
const SAMPLES = ["ts", "tsx", "js", "jsx"].map((extension) => `/src/a.${extension}`);
const COMPILERS = /ts-jest|babel|swc|esbuild|sucrase/;

/** The `transform` of each preset that we know: its pattern, and whether it has `useESM`. */
const PRESETS = new Map<string | undefined, [string, boolean]>([
  ["ts-jest", ["^.+\\.tsx?$", false]],
  ["ts-jest/presets/default", ["^.+\\.tsx?$", false]],
  ["ts-jest/presets/default-esm", ["^.+\\.m?tsx?$", true]],
  ["ts-jest/presets/js-with-ts", ["^.+\\.[tj]sx?$", false]],
  ["ts-jest/presets/js-with-ts-esm", ["^.+\\.m?[tj]sx?$", true]],
]);

export const jest: Stack = (project) => {
  const files = project.configsOf(["jest"], [...moduleNames("jest.config"), "jest.config.json"]);
  const isUsed = project.dependsOn("jest") || project.runs("jest").length > 0;
  if (project.manifest.jest && !files.includes("package.json")) files.push("package.json");
  if (files.length === 0 && isUsed) files.push("jest.config.json");
  return files.map((file): Need => {
    const config = project.read(file);
    return {
      tool: "Jest",
      file,
      risk: dropsIf(drops(project, config)),
      cure:
        'Put fndeco in front of each transformer of sources, in "transform":\n' +
        `"\\\\.[jt]sx?$": ["${MODULE}", { "transformer": "ts-jest" }]`,
      edit: (text) =>
        inheritsFrom(project, file, text, MODULE) ? text : edit(project, file, text),
    };
  });
};

function drops(project: Project, config: string): boolean {
  const options = project.compilerOptions();
  if (config.includes("next/jest")) return true;
  if (config.includes("@swc/jest")) return swcDrops(project, config);
  const skipsCheck = /isolatedModules["']?:\s*true|diagnostics["']?:\s*false/.test(config);
  return config.includes("ts-jest") && (skipsCheck || options.isolatedModules === true);
}

function edit(project: Project, file: string, text: string): string {
  const source = new Source(file, text);
  const exported = exportOf(source);
  if (!source.isJson && uses(source, exported, WRAPPER)) return text;
  try {
    const isManifest = file === "package.json";
    const root = isManifest ? propertyOf(source, asObject(source, exported), "jest")! : exported;
    for (const config of objectsOf(source, root)) chainConfig(project, source, config);
    return source.toString();
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    const isByHand = namesUs(source.file) && !importsOf(text).includes(MODULE);
    if (isByHand && !/\bpreset\b/.test(text)) return text;
    // These two make a config with a `transform`, which `withFndeco` finds when Jest runs.
    const isMade = importsOf(text).some((name) => /^(?:ts-jest|next\/jest(?:\.js)?)$/.test(name));
    const makes = /\b(?:create\w+Preset|nextJest)\b|next\/jest/.test(text);
    if (source.isJson || !isMade || !makes || /\bprojects\b["']?\s*:\s*\[/.test(text)) throw error;
    const fresh = new Source(file, text);
    wrapExport(fresh, WRAPPER);
    return fresh.toString();
  }
}

function namesUs(node: TS.Node): boolean {
  return nodesIn(node, ts.isStringLiteral).some(({ text }) => text === MODULE);
}

function chainConfig(project: Project, source: Source, config: ObjectNode): void {
  const projects = propertyOf(source, config, "projects");
  if (projects) {
    for (const each of asArray(source, projects).elements) {
      chainConfig(project, source, asObject(source, each));
    }
    return;
  }

  const transform = propertyOf(source, config, "transform");
  const entries = transform ? asObject(source, transform).properties : [];
  const covered = new Set<string>();
  let hasCompiler = false;
  for (const entry of entries) {
    const pattern = keyOf(entry);
    if (pattern === undefined || !ts.isPropertyAssignment(entry)) {
      throw source.refusal(entry, "these transformers are not written out");
    }
    const matched = samplesOf(source, entry, pattern);
    for (const sample of matched) covered.add(sample);
    // A pattern for one folder matches no sample.
    const takesSources = matched.length > 0 || COMPILERS.test(source.textOf(entry.initializer));
    if (takesSources && !namesUs(entry.initializer))
      source.wrap(entry.initializer, ...chained(source));
    hasCompiler ||= takesSources;
  }

  // Jest takes the first pattern that matches, and a preset's come after the config's own.
  const preset = propertyOf(source, config, "preset");
  const taken = preset && samplesOf(source, preset, PRESETS.get(stringOf(preset))?.[0] ?? "");
  if (taken ? taken.every((sample) => covered.has(sample)) : hasCompiler) return;
  const entry = preset ? presetEntry(source, preset) : defaultEntry(project, source, !transform);
  if (transform) source.append(source.listOf(asObject(source, transform)), entry);
  else findOrAdd(source, config, ["transform"], block(entry));
}

function samplesOf(source: Source, entry: TS.Node, pattern: string): string[] {
  try {
    return SAMPLES.filter((sample) => new RegExp(pattern).test(sample));
  } catch {
    throw source.refusal(entry, "this is no regular expression");
  }
}

/** What goes before and after a transformer to put fndeco in front of it. */
function chained(source: Source): [string, string] {
  return [`[${source.quote(MODULE)}, { ${source.entry("transformer", "")}`, " }]"];
}

function presetEntry(source: Source, preset: TS.Node): string {
  const known = PRESETS.get(stringOf(preset));
  if (!known) throw source.refusal(preset, "this preset's transformers are unknown");
  const [pattern, usesEsm] = known;
  const name = source.quote("ts-jest");
  const transformer = usesEsm ? `[${name}, { ${source.entry("useESM", "true")} }]` : name;
  return source.entry(pattern, chained(source).join(transformer));
}

/** Jest's default is Babel. Without a config that compiles nothing, and fndeco can work alone. */
function defaultEntry(project: Project, source: Source, hasDefault: boolean): string {
  const config = project.first([...BABEL_CONFIGS, ...moduleNames("babel.config")]);
  return hasDefault && (config || project.manifest.babel)
    ? source.entry("\\.[jt]sx?$", chained(source).join(source.quote("babel-jest")))
    : source.entry("\\.[cm]?[jt]sx?$", source.quote(MODULE));
}
