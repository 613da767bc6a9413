// Reads a tsconfig without TypeScript, which takes longer to load than most programs take to start.
// It answers only where it is sure. Anything rare or wrong throws, and is left to TypeScript's reader.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type ts from "typescript";
import { cached, isFile } from "./files.js";
import { listsFile, type FileLists } from "./plain-file-list.js";
import { readSource } from "./read-source.js";

type Numbers = Record<string, number>;

const numbered = (names: string, first: number): Numbers =>
  Object.fromEntries(names.split(" ").map((name, index) => [name, first + index]));

// TypeScript's public numbers for the values of three options.
export const JSX: Numbers = numbered("preserve react react-native react-jsx react-jsxdev", 1);
export const MODULE: Numbers = {
  ...numbered("es2015 es2020 es2022", 5),
  ...numbered("esnext node16 node18 node20", 99),
  ...{ commonjs: 1, es6: 5, nodenext: 199, preserve: 200 },
};
export const TARGET: Numbers = {
  ...numbered("es5 es2015 es2016 es2017 es2018 es2019 es2020 es2021 es2022 es2023 es2024", 1),
  ...{ es6: 2, es2025: 12, esnext: 99 },
};

/** The options that decide how a file runs, each with its type or its values. */
const RUN_OPTIONS = {
  alwaysStrict: "boolean",
  baseUrl: "string",
  emitDecoratorMetadata: "boolean",
  esModuleInterop: "boolean",
  experimentalDecorators: "boolean",
  jsx: JSX,
  jsxFactory: "string",
  jsxFragmentFactory: "string",
  jsxImportSource: "string",
  module: MODULE,
  paths: "object",
  plugins: "object",
  reactNamespace: "string",
  strict: "boolean",
  strictNullChecks: "boolean",
  target: TARGET,
  useDefineForClassFields: "boolean",
  verbatimModuleSyntax: "boolean",
};

export type RunOptions = Partial<Pick<ts.CompilerOptions, keyof typeof RUN_OPTIONS>> & {
  /** The folder of the tsconfig that gives `paths`. */
  pathsBasePath?: string;
  configFilePath?: string;
};

interface ConfigJson {
  extends?: string | string[];
  compilerOptions?: Record<string, unknown>;
  references?: { path: string }[];
}

/** What one tsconfig says, over its bases. */
interface MergedConfig {
  options: RunOptions;
  lists: FileLists;
  /** The folders that are excluded by default. */
  outputs: Record<string, string[]>;
}

/** Deeper than any chain of `extends` that is no circle. */
const MOST_BASES = 20;
const COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const TRAILING_COMMA = /("(?:[^"\\]|\\.)*")|,(?<![{[,]\s*,)(?=\s*[}\]])/g;

export function pickRunOptions(options: ts.CompilerOptions): RunOptions {
  const names = [...Object.keys(RUN_OPTIONS), "pathsBasePath", "configFilePath"];
  return Object.fromEntries(names.map((name) => [name, options[name]]));
}

/** For a file whose nearest tsconfig is `nearest`. Undefined where TypeScript must decide. */
export function plainOptionsFor(file: string, nearest: string): RunOptions | undefined {
  const config = plainConfig(nearest);
  if (!config?.references.length) return config?.options;
  for (const path of [nearest, ...config.references]) {
    const candidate = plainConfig(path);
    const isListed = candidate && listsFile(candidate.lists, file);
    if (isListed !== false) return isListed && candidate!.options;
  }
  return config.options;
}

const plainConfig = cached((path): (MergedConfig & { references: string[] }) | undefined => {
  try {
    const json = readJson(path);
    const { options, lists, outputs } = mergedWithBases(json, path, 0);
    const references = (json.references ?? [])
      .map((each) => resolve(dirname(path), each.path))
      .map((each) => (each.endsWith(".json") ? each : resolve(each, "tsconfig.json")));
    lists.include ??= lists.files ? [] : [resolve(dirname(path), "**/*")];
    lists.exclude ??= Object.values(outputs).flat();
    return { options: { ...options, configFilePath: path }, lists, outputs, references };
  } catch {
    return undefined;
  }
});

function readJson(path: string): ConfigJson {
  const text = readSource(path).replace(COMMENT, "$1 ").replace(TRAILING_COMMA, "$1");
  if (/\$\{configDir\}|\\\\/.test(text)) throw new Error("rare");
  return JSON.parse(text);
}

function mergedWithBases(json: ConfigJson, path: string, depth: number): MergedConfig {
  if (depth > MOST_BASES) throw new Error("circular");
  const { compilerOptions: given = {} } = json;
  const options: RunOptions = Object.fromEntries(
    Object.entries(RUN_OPTIONS)
      .filter(([name]) => name in given)
      .map(([name, kind]) => [name, convert(given[name], kind)]),
  );
  if (options.baseUrl !== undefined) options.baseUrl = resolve(dirname(path), options.baseUrl);
  if (options.paths) options.pathsBasePath = dirname(path);
  const pathsIn = (from: object, names: string[]): Record<string, string[]> =>
    Object.fromEntries(
      Object.entries(from)
        .filter(([name]) => names.includes(name))
        .map(([name, value]) => [name, [value].flat().map((each) => resolve(dirname(path), each))]),
    );

  const bases = [json.extends ?? []]
    .flat()
    .map((name) => findBase(name, path))
    .map((base) => mergedWithBases(readJson(base), base, depth + 1));
  const merged = <Key extends keyof MergedConfig>(
    key: Key,
    own: MergedConfig[Key],
  ): MergedConfig[Key] => Object.assign({}, ...bases.map((base) => base[key]), own);
  return {
    options: merged("options", options),
    lists: merged("lists", pathsIn(json, ["files", "include", "exclude"])),
    outputs: merged("outputs", pathsIn(given, ["outDir", "declarationDir"])),
  };
}

function convert(value: unknown, kind: string | Numbers): unknown {
  if (typeof kind === "string") {
    if (typeof value === kind && value !== null) return value;
  } else if (typeof value === "string" && Object.hasOwn(kind, value.toLowerCase())) {
    return kind[value.toLowerCase()];
  }
  throw new Error("rare");
}

function findBase(name: string, from: string): string {
  const base = /^\.\.?\//.test(name)
    ? [name, `${name}.json`].map((each) => resolve(dirname(from), each)).find(isFile)
    : createRequire(from).resolve(name);
  if (!base?.endsWith(".json")) throw new Error("rare");
  return base;
}
