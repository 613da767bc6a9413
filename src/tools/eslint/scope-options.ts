import type TS from "typescript";
import { ts, type ParserOptions } from "./host.js";

/** What typescript-eslint's scope analysis takes from a program, for a parse that has none. */
export function scopeOptionsOf(program: TS.Program | null): ParserOptions {
  if (!program) return {};
  const options = program.getCompilerOptions();
  const libraries = options.lib ?? [ts.getDefaultLibFileName(options)];
  const importsItsFactory =
    options.jsx === ts.JsxEmit.ReactJSX || options.jsx === ts.JsxEmit.ReactJSXDev;
  const rootOf = (name: string | undefined): string | undefined => name?.split(".")[0].trim();
  return {
    lib: libraries.map((file) => file.replace(/^lib\.(?!d\.ts$)|\.d\.ts$/g, "")),
    jsxPragma: rootOf(options.jsxFactory) ?? (importsItsFactory ? null : undefined),
    jsxFragmentName: rootOf(options.jsxFragmentFactory),
  };
}
