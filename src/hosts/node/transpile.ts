// Turns one file's TypeScript and JSX into JavaScript that every supported Node runs.
import type ts from "typescript";
import { FndecoError } from "../../../transformer/text/error.js";
import { withinStack } from "../../../transformer/syntax/depth.js";
import {
  JSX,
  MODULE,
  TARGET,
  type RunOptions,
} from "../../../transformer/project/plain-tsconfig.js";
import { loadTypeScript } from "../../../transformer/project/typescript.js";
import type { ModuleFormat } from "./module-format.js";
import { transpileByOxc } from "./oxc.js";
import { runOptionsFor } from "../../../transformer/project/tsconfig.js";

/** The options that change what a file does. The rest concern checking or files on disk. */
const HONOURED: (keyof RunOptions)[] = [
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

const ES2022 = TARGET.es2022;

interface Transpiled {
  code: string;
  map: string;
}

/** `original` is the user's text, where `text` is made from it. */
export function transpile(
  text: string,
  path: string,
  format: ModuleFormat,
  original = text,
): Transpiled {
  const options = emitOptions(runOptionsFor(path));
  return (
    (format === "module" && transpileByOxc(text, path, options)) ||
    withinStack(loadTypeScript(), { fileName: path, text: original }, () =>
      transpileByTypeScript(text, path, format, options),
    )
  );
}

export function transpileByTypeScript(
  text: string,
  path: string,
  format: ModuleFormat,
  options: ts.CompilerOptions,
): Transpiled {
  const ts = loadTypeScript();
  const { Force, Legacy } = ts.ModuleDetectionKind;
  const setFormat = (file: ts.SourceFile): ts.SourceFile => {
    // transpileModule sees no package.json, and would go by the extension alone.
    file.impliedNodeFormat = format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
    return file;
  };
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(text, {
    fileName: path,
    compilerOptions: { ...options, moduleDetection: format === "module" ? Force : Legacy },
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

export function emitOptions(project: RunOptions): ts.CompilerOptions {
  const { jsx, jsxFactory, target = ES2022, useDefineForClassFields } = project;
  const keepsJsx = !jsx || jsx === JSX.preserve || jsx === JSX["react-native"];
  return {
    ...Object.fromEntries(HONOURED.map((name) => [name, project[name]])),
    // A later target would leave class decorators and `using` to Node.
    target: ES2022,
    useDefineForClassFields: useDefineForClassFields ?? target >= ES2022,
    // Unlike CommonJS, this keeps `import()`; unlike ESNext, it keeps `import x = require()`.
    module: MODULE.nodenext,
    jsx: keepsJsx ? (jsxFactory ? JSX.react : JSX["react-jsx"]) : jsx,
    sourceMap: true,
    inlineSources: true,
  };
}
