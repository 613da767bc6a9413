// Puts fndeco in front of the transformers of a Jest config.
import { posix } from "node:path";
import type TS from "typescript";
import { SOURCES } from "../../hosts/jest/config.js";
import { uses, type Import } from "../edit/imports.js";
import { wrapExport } from "../edit/modules.js";
import { nodesIn, Source, ts } from "../edit/source.js";
import {
  asObject,
  exportOf,
  findOrAdd,
  itemsOf,
  keyOf,
  objectsOf,
  propertyOf,
  stringOf,
  type ObjectNode,
} from "../edit/values.js";
import { homeOf, withImports } from "../follow.js";
import { CannotEdit } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { settingsIn } from "../tool-settings.js";

export const MODULE = "fndeco/jest";
const WRAPPER: Import = { module: MODULE, name: "withFndeco", isNamed: true };
const BABEL_CONFIGS = [".babelrc", "babel.config"].flatMap((stem) => [
  stem,
  `${stem}.json`,
  ...moduleNames(stem),
]);
const SAMPLES = ["ts", "tsx", "js", "jsx"].map((extension) => `/src/a.${extension}`);
const COMPILERS = /ts-jest|babel|swc|esbuild|sucrase/;

/** ts-jest's presets, whose one entry is written out: its pattern, and whether it has `useESM`. */
const PRESETS = new Map<string | undefined, [string, boolean]>([
  ["ts-jest", ["^.+\\.tsx?$", false]],
  ["ts-jest/presets/default", ["^.+\\.tsx?$", false]],
  ["ts-jest/presets/default-esm", ["^.+\\.m?tsx?$", true]],
  ["ts-jest/presets/js-with-ts", ["^.+\\.[tj]sx?$", false]],
  ["ts-jest/presets/js-with-ts-esm", ["^.+\\.m?[tj]sx?$", true]],
]);

export function withTransformer(project: Project, file: string, text: string): string {
  const source = new Source(file, text);
  const exported = exportOf(source);
  if (!source.isJson && uses(source, exported, WRAPPER)) return text;
  try {
    for (const config of objectsOf(source, settingsIn(source, "jest"))) {
      chainConfig(project, source, config);
    }
    return source.toString();
  } catch (error) {
    if (!(error instanceof CannotEdit) || source.isJson) throw error;
    const base = homeOf(project, file, "transform", MODULE).file;
    const baseText = project.read(base);
    const addsNone = base !== file && !/\b(?:preset|projects)\b/.test(text);
    if (addsNone && withTransformer(project, base, baseText) === baseText) return text;
    // The wrapper makes a function of the config, which another config could not spread.
    if (isImported(project, file)) throw error;
    const fresh = new Source(file, text);
    wrapExport(fresh, WRAPPER);
    return fresh.toString();
  }
}

function isImported(project: Project, file: string): boolean {
  return project.workspace.tree.files
    .map((path) => project.name(path))
    .some(
      (other) =>
        other !== file && /jest[^/]*$/.test(other) && withImports(project, other).includes(file),
    );
}

function namesUs(node: TS.Node): boolean {
  return nodesIn(node, ts.isStringLiteral).some(({ text }) => text === MODULE);
}

function chainConfig(project: Project, source: Source, config: ObjectNode): void {
  const projects = propertyOf(source, config, "projects");
  if (projects) {
    for (const each of itemsOf(source, projects)) {
      if (stringOf(each) === undefined) chainConfig(project, source, asObject(source, each));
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
    // A pattern for one folder matches none of our sample paths, so go by the transformer's name too.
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
  else findOrAdd(source, config, ["transform"], source.block(entry));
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
  if (!known) {
    const name = stringOf(preset);
    if (name === undefined) throw source.refusal(preset, "this preset is not written out");
    const options = `{ ${source.entry("preset", source.quote(name))} }`;
    return source.entry(SOURCES, `[${source.quote(MODULE)}, ${options}]`);
  }
  const [pattern, usesEsm] = known;
  const name = source.quote("ts-jest");
  const transformer = usesEsm ? `[${name}, { ${source.entry("useESM", "true")} }]` : name;
  return source.entry(pattern, chained(source).join(transformer));
}

/** Jest's default transformer is Babel. Where Babel has no config, fndeco takes its place. */
function defaultEntry(project: Project, source: Source, hasDefault: boolean): string {
  const beside = BABEL_CONFIGS.map((name) => posix.join(posix.dirname(source.file.fileName), name));
  const config = project.first(beside) ?? project.nearest(BABEL_CONFIGS);
  return hasDefault && (config || project.manifest.babel)
    ? source.entry("\\.[jt]sx?$", chained(source).join(source.quote("babel-jest")))
    : source.entry(SOURCES, source.quote(MODULE));
}
