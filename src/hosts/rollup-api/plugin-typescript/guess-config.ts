// @rollup/plugin-typescript 12.3 does not show its options, so we try the likely ones, likeliest first.
import { dirname, join, resolve } from "node:path";
import type ts from "typescript";
import { entriesOf } from "../../../../transformer/project/files.js";
import { readConfigWith } from "../../../../transformer/project/tsconfig.js";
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
    entriesOf(folder)
      .map(({ name }) => name)
      .filter((name) => /^tsconfig.*\.json$/.test(name))
      .sort((a, b) => a.length - b.length)
      .map((name) => join(folder, name)),
  );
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
  const defaults = { module: "esnext", skipLibCheck: true };
  const forced = {
    noEmit: false,
    emitDeclarationOnly: false,
    noEmitHelpers: true,
    importHelpers: true,
  };
  const config = readConfigWith(ts, tsconfig, defaults, { ...inline, ...forced });
  const { options } = config;
  const { CommonJS, ES2015, ESNext, Node16, NodeNext } = ts.ModuleKind;
  if (options.module !== Node16 && options.module !== NodeNext) {
    options.moduleResolution ??= ts.ModuleResolutionKind.Node10;
    if (options.module !== CommonJS && options.module !== ES2015) options.module = ESNext;
  }
  return config;
}
