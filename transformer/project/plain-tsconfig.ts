// Reads a tsconfig without TypeScript, which takes longer to load than most programs take to start.
// It is certain or gives way: whatever is rare or wrong is left to TypeScript's own reader.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type ts from "typescript";
import { isFile } from "./files.js";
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
  references?: unknown[];
}

/** Deeper than any chain of `extends` that is no circle. */
const MOST_BASES = 20;
const COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g;
const TRAILING_COMMA = /("(?:[^"\\]|\\.)*")|,(?<![{[,]\s*,)(?=\s*[}\]])/g;

export function pickRunOptions(options: ts.CompilerOptions): RunOptions {
  const names = [...Object.keys(RUN_OPTIONS), "pathsBasePath", "configFilePath"];
  return Object.fromEntries(names.map((name) => [name, options[name]]));
}

/** Undefined where TypeScript must read it. With `references`, that depends on the lists of files. */
export function readPlainConfig(path: string): RunOptions | undefined {
  try {
    const json = readJson(path);
    if (json.references?.length) return undefined;
    return { ...optionsOf(json, path, 0), configFilePath: path };
  } catch {
    return undefined;
  }
}

function readJson(path: string): ConfigJson {
  return JSON.parse(readSource(path).replace(COMMENT, "$1 ").replace(TRAILING_COMMA, "$1"));
}

function optionsOf(json: ConfigJson, path: string, depth: number): RunOptions {
  if (depth > MOST_BASES) throw new Error("circular");
  const bases = [json.extends ?? []].flat().map((name) => findBase(name, path));
  const own: RunOptions = Object.fromEntries(
    Object.entries(json.compilerOptions ?? {})
      .filter(([name]) => Object.hasOwn(RUN_OPTIONS, name))
      .map(([name, value]) => [
        name,
        convert(value, RUN_OPTIONS[name as keyof typeof RUN_OPTIONS]),
      ]),
  );
  if (own.baseUrl !== undefined) own.baseUrl = resolve(dirname(path), own.baseUrl);
  if (own.paths) own.pathsBasePath = dirname(path);
  return Object.assign({}, ...bases.map((base) => optionsOf(readJson(base), base, depth + 1)), own);
}

function convert(value: unknown, kind: string | Numbers): unknown {
  if (typeof kind === "string") {
    const isPlain = value !== null && !/\$\{configDir\}|\\/.test(JSON.stringify(value));
    if (typeof value === kind && isPlain) return value;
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
