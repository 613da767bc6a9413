// The plugin keeps its options to itself. These are the likely ones, likeliest first.
import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type ts from "typescript";
import type { TypeScript } from "../../../../transformer/syntax/parser.js";

export interface Guess {
  /** Undefined stands for `tsconfig: false`. */
  tsconfig: string | undefined;
  /** As if written in `typescript({ … })`. */
  inline: ts.CompilerOptions;
}

/** The configs in the working directory and above `path`, then each with one option changed. */
export function guessesFor(ts: TypeScript, path: string): Guess[] {
  const configs = [...configsNear(path), undefined];
  return [{}, ...inlineOptions(ts)].flatMap((inline) =>
    configs.map((tsconfig) => ({ tsconfig, inline })),
  );
}

function configsNear(path: string): string[] {
  const folders = new Set([process.cwd()]);
  for (let folder = dirname(resolve(path)); !folders.has(folder); folder = dirname(folder)) {
    folders.add(folder);
  }
  return [...folders].flatMap((folder) =>
    namesIn(folder)
      .filter((name) => /^tsconfig.*\.json$/.test(name))
      .sort((a, b) => a.length - b.length)
      .map((name) => join(folder, name)),
  );
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function inlineOptions({ JsxEmit, ScriptTarget }: TypeScript): ts.CompilerOptions[] {
  // Where several targets print a file alike, the oldest is safe for its decorators too.
  const targets: ts.ScriptTarget[] = [];
  for (let target = ScriptTarget.ES2015; target <= ScriptTarget.ES2022; target++) {
    targets.push(target);
  }
  return [
    ...[...targets, ScriptTarget.ESNext, ScriptTarget.ES5].map((target) => ({ target })),
    ...[JsxEmit.ReactJSX, JsxEmit.React, JsxEmit.Preserve].map((jsx) => ({ jsx })),
    { experimentalDecorators: true },
    { removeComments: true },
    { allowJs: true },
  ];
}

/** The files and options that the plugin would arrive at. */
export function readConfig(ts: TypeScript, { tsconfig, inline }: Guess): ts.ParsedCommandLine {
  const json: unknown = tsconfig ? ts.readConfigFile(tsconfig, ts.sys.readFile).config : {};
  const { compilerOptions, ...rest } = json as { compilerOptions?: object };
  const config = ts.parseJsonConfigFileContent(
    { ...rest, compilerOptions: { module: "esnext", skipLibCheck: true, ...compilerOptions } },
    ts.sys,
    tsconfig ? dirname(tsconfig) : process.cwd(),
    {
      ...inline,
      noEmit: false,
      emitDeclarationOnly: false,
      noEmitHelpers: true,
      importHelpers: true,
    },
    tsconfig,
  );

  const { options } = config;
  const { CommonJS, ES2015, ESNext, Node16, NodeNext } = ts.ModuleKind;
  if (options.module !== Node16 && options.module !== NodeNext) {
    options.moduleResolution ??= ts.ModuleResolutionKind.Node10;
    if (options.module !== CommonJS && options.module !== ES2015) options.module = ESNext;
  }
  return config;
}
