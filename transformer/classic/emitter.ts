// The compiler's internals that tsc's own transformers use too. None of them has typings.
// They are in checker.ts, transformer.ts, utilities.ts and program.ts of TypeScript 5.6 to 6.
import type ts from "typescript";
import type { TypeScript } from "../syntax/parser.js";
import { requireParts } from "../text/changed-tool.js";

/** What the emitter knows from the checker. */
export interface EmitResolver {
  markLinkedReferences(node: ts.Node): void;
  isValueAliasDeclaration(node: ts.Node): boolean;
  isDeclarationWithCollidingName(node: ts.Node): boolean;
  getReferencedValueDeclaration(reference: ts.Identifier): ts.Declaration | undefined;
}

/** The options with their defaults, which differ between releases. */
interface EffectiveOptions {
  getEmitScriptTarget(options: ts.CompilerOptions): ts.ScriptTarget;
  getEmitModuleKind(options: ts.CompilerOptions): ts.ModuleKind;
  getEmitModuleFormatOfFileWorker(file: ts.SourceFile, options: ts.CompilerOptions): ts.ModuleKind;
}

/** Undefined under `ts.transform`, which has no checker. */
export function resolverOf(context: ts.TransformationContext): EmitResolver | undefined {
  requireParts("TypeScript", context, ["getEmitResolver"]);
  return (context as unknown as { getEmitResolver(): EmitResolver | undefined }).getEmitResolver();
}

export function emitsEs5(ts: TypeScript, options: ts.CompilerOptions): boolean {
  return (ts as unknown as EffectiveOptions).getEmitScriptTarget(options) < ts.ScriptTarget.ES2015;
}

/** Whether `import` and `export` stay as they are. */
export function emitsEsModule(
  ts: TypeScript,
  options: ts.CompilerOptions,
  sourceFile: ts.SourceFile,
): boolean {
  const { CommonJS, ES2015, Preserve } = ts.ModuleKind;
  const effective = ts as unknown as EffectiveOptions;
  const kind = effective.getEmitModuleKind(options);
  if (kind === Preserve) return true;
  // Under AMD, UMD and SystemJS a file's extension and package have no say.
  if (kind !== CommonJS && kind < ES2015) return false;
  return effective.getEmitModuleFormatOfFileWorker(sourceFile, options) >= ES2015;
}
