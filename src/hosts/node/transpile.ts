// Turns one file's TypeScript and JSX into JavaScript that every supported Node runs.
import type ts from "typescript";
import { FndecoError } from "../../../transformer/text/error.js";
import { type TypeScript } from "../../../transformer/syntax/parser.js";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import type { ModuleFormat } from "./module-format.js";
import { compilerOptionsFor } from "../../../transformer/project/tsconfig.js";

/** The options that change what a file does. The rest concern checking or files on disk. */
const HONOURED = [
  "alwaysStrict",
  "emitDecoratorMetadata",
  "esModuleInterop",
  "experimentalDecorators",
  "jsxFactory",
  "jsxFragmentFactory",
  "jsxImportSource",
  "reactNamespace",
  "strict",
  "strictNullChecks",
  "verbatimModuleSyntax",
];

export function transpile(
  text: string,
  path: string,
  format: ModuleFormat,
): { code: string; map: string } {
  const ts = loadTypeScript();
  const setFormat = (file: ts.SourceFile): ts.SourceFile => {
    // transpileModule sees no package.json, and would go by the extension alone.
    file.impliedNodeFormat = format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
    return file;
  };
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(text, {
    fileName: path,
    compilerOptions: emitOptions(ts, compilerOptionsFor(path), format),
    transformers: { before: [() => setFormat] },
    reportDiagnostics: true,
  });

  // TypeScript emits its best guess for a file that it cannot parse.
  const error = diagnostics?.find(({ file }) => file);
  if (error) {
    const { code, start = 0, messageText } = error;
    const message = ts.flattenDiagnosticMessageText(messageText, "\n");
    throw new FndecoError(path, text, { code, message, start, end: start });
  }
  return {
    code: outputText.slice(0, outputText.lastIndexOf("//# sourceMappingURL=")),
    map: sourceMapText!,
  };
}

function emitOptions(
  { JsxEmit, ModuleDetectionKind, ModuleKind, ScriptTarget }: TypeScript,
  project: ts.CompilerOptions,
  format: ModuleFormat,
): ts.CompilerOptions {
  const { jsx, jsxFactory, target = ScriptTarget.ES2022, useDefineForClassFields } = project;
  const keepsJsx = !jsx || jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative;
  return {
    ...Object.fromEntries(HONOURED.map((name) => [name, project[name]])),
    // A later target would leave class decorators and `using` to Node.
    target: ScriptTarget.ES2022,
    useDefineForClassFields: useDefineForClassFields ?? target >= ScriptTarget.ES2022,
    // Unlike CommonJS, this keeps `import()`; unlike ESNext, it keeps `import x = require()`.
    module: ModuleKind.NodeNext,
    moduleDetection: format === "module" ? ModuleDetectionKind.Force : ModuleDetectionKind.Legacy,
    jsx: keepsJsx ? (jsxFactory ? JsxEmit.React : JsxEmit.ReactJSX) : jsx,
    sourceMap: true,
    inlineSources: true,
  };
}
