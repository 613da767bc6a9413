// Takes `import "fndeco/required";` out of what the compiler emits.
import type ts from "typescript";
import type { TypeScript } from "../syntax/parser.js";
import { isModuleOnlyByRequired, loadsRequired, REQUIRED } from "../syntax/required.js";

export function withoutRequired(ts: TypeScript, file: ts.SourceFile): ts.SourceFile {
  const { factory } = ts;
  const kept = file.statements.filter((statement) => !loadsRequired(ts, statement));
  if (kept.length === file.statements.length) return file;
  // In JavaScript, the compiler adds this by itself.
  if (file.isDeclarationFile && isModuleOnlyByRequired(ts, file.statements)) {
    kept.push(factory.createExportDeclaration(undefined, false, factory.createNamedExports([])));
  }
  const statements = ts.setTextRange(factory.createNodeArray(kept), file.statements);
  return factory.updateSourceFile(file, statements);
}

export function emitWithoutRequired(ts: TypeScript, program: ts.Program): void {
  const mayHaveIt = (file: ts.SourceFile): boolean =>
    !file.isDeclarationFile && file.text.includes(REQUIRED);
  if (!program.getSourceFiles().some(mayHaveIt)) return;

  const remover: ts.CustomTransformerFactory = () => ({
    transformSourceFile: (file) => withoutRequired(ts, file),
    transformBundle: (bundle) =>
      ts.factory.updateBundle(
        bundle,
        bundle.sourceFiles.map((file) => withoutRequired(ts, file)),
      ),
  });
  const emit = program.emit as (...parameters: unknown[]) => ts.EmitResult;
  program.emit = (file, write, token, only, transformers, ...rest: unknown[]) => {
    const { before = [], afterDeclarations = [] } = transformers ?? {};
    const all = {
      ...transformers,
      before: [remover, ...before],
      afterDeclarations: [remover, ...afterDeclarations],
    };
    return emit(file, write, token, only, all, ...rest);
  };
}
