// Teaches `require` our files. Node 20 has no public hook for it, only these long-stable internals
// of lib/internal/modules/cjs/loader.js.
import Module from "node:module";
import { compile } from "./compile.js";
import { withoutOurStack } from "./errors.js";
import { findRequired, followsTypeScriptRules, isPathSpecifier } from "./resolve.js";

interface LoadingModule {
  filename?: string | null;
  _compile(code: string, path: string, format: string): void;
}

interface Loader {
  _extensions: Record<string, (module: LoadingModule, path: string) => void>;
  _resolveFilename(
    request: string,
    parent: LoadingModule | null | undefined,
    isMain?: boolean,
    options?: { paths?: string[] },
  ): string;
}

export function hookRequire(): void {
  const loader = Module as unknown as Loader;
  const loadJavaScript = loader._extensions[".js"];
  // Node gives `.cjs` to the handler of `.js`, and later releases give it `.mjs` too.
  const scripts = [".js", ".mjs"].filter((extension) => extension in loader._extensions);
  for (const extension of [...scripts, ".ts", ".tsx", ".jsx", ".cts", ".mts"]) {
    const loadPlain = extension === ".mjs" ? loader._extensions[extension] : loadJavaScript;
    loader._extensions[extension] = (module, path) => {
      const compiled = compile(path);
      if (compiled) module._compile(compiled.code, path, compiled.format);
      else loadPlain(module, path);
    };
  }

  const resolveFilename = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, parent, isMain, options) => {
    const next = (name: string): string => resolveFilename(name, parent, isMain, options);
    const importer = parent?.filename;
    if (!importer || options?.paths || !followsTypeScriptRules(importer)) return next(request);
    try {
      return next(findRequired(request, importer) ?? request);
    } catch (error) {
      // `imports` or `exports` led to an output file. Only the message says to which.
      const missing = /^Cannot find module '(.+)'$/.exec((error as Error).message)?.[1];
      const source = missing && isPathSpecifier(missing) && findRequired(missing, importer);
      if (source) return next(source);
      throw withoutOurStack(error);
    }
  };
}
