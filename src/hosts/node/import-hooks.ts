// Teaches `import` our files. Node calls the same two hooks synchronously, or, where it is older,
// on a thread of their own and with a `next` that returns a promise.
import type { LoadHook, ResolveFnOutput, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { commonJsFacade, commonJsStarter } from "./commonjs-facade.js";
import { compile } from "./compile.js";
import { withoutOurStack } from "./errors.js";
import { isRequire } from "./files.js";
import { findAliased, findSource, followsTypeScriptRules, isPathSpecifier } from "./resolve.js";

type Resolving = ReturnType<ResolveHook>;

let entryUrl: string | undefined;

export const resolve: ResolveHook = (specifier, context, next) => {
  const { parentURL } = context;
  const importer = parentURL?.startsWith("file:") ? fileURLToPath(parentURL) : undefined;
  if (isRequire(context) || (importer && !followsTypeScriptRules(importer))) {
    return next(specifier, context);
  }
  const noteEntry = (resolved: ResolveFnOutput): ResolveFnOutput => {
    if (!parentURL) entryUrl = resolved.url;
    return resolved;
  };
  // For when `imports` or `exports` led to an output file.
  const trySource = (error: unknown): Resolving => {
    const { url } = error as { url?: string | URL };
    const source = url && redirect(String(url), importer);
    if (source) return next(source, context);
    throw withoutOurStack(error);
  };
  try {
    const result = next(redirect(specifier, importer) ?? specifier, context);
    return "then" in result ? result.then(noteEntry, trySource) : noteEntry(result);
  } catch (error) {
    return trySource(error);
  }
};

export const load: LoadHook = (url, context, next) => {
  const compiled = url.startsWith("file:") && !isRequire(context) && compile(fileURLToPath(url));
  if (!compiled) return next(url, context);
  let source = compiled.code;
  if (compiled.format === "commonjs") {
    source = url === entryUrl ? commonJsStarter(url) : commonJsFacade(url, source);
  }
  return { format: "module", source, shortCircuit: true };
};

function redirect(specifier: string, importer: string | undefined): string | undefined {
  if (specifier.startsWith("file:") || (importer && isPathSpecifier(specifier))) {
    const url = new URL(specifier, importer && pathToFileURL(importer));
    const source = findSource(fileURLToPath(url), importer);
    return source && pathToFileURL(source).href + url.search + url.hash;
  }
  const aliased = importer && findAliased(specifier, importer);
  return aliased && pathToFileURL(aliased).href;
}
