// The backstop for "a decorator is applied or the build fails". TypeScript's emitter drops a
// function's decorators without a word, so whatever reaches it without passing us is checked here.
import { hasGeneratedName } from "../../../transformer/syntax/marker.js";
import type { FndecoError } from "../../../transformer/text/error.js";
import { mayHaveDecorators } from "../../../transformer/syntax/at-sign.js";
import { realPathOf } from "../../../transformer/project/files.js";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import type * as dropped from "./dropped.js";
import { DEPENDENCY_SCRIPT } from "./options.js";

// A large library often has an `@` in a regular expression, and scanning it would be slow. Code that
// still has our syntax cannot have been minified, so there a decorator starts a line or a spaced member.
const DECORATOR_START = /(?:^[ \t]*(?:export\s+(?:default\s+)?)?|[{,] )@/m;

let loading: Promise<typeof dropped> | undefined;

/**
 * The error for a file on disk whose decorators are missing from what the host made of it.
 * `output` gives that code, or undefined where the host does not show it.
 */
export async function auditFile(
  path: string,
  output: () => string | undefined,
): Promise<FndecoError | undefined> {
  const text = readIfPresent(path);
  if (text === undefined) return undefined;
  if (DEPENDENCY_SCRIPT.test(path) && !(text.includes("@") && DECORATOR_START.test(text))) {
    return undefined;
  }
  if (!mayHaveDecorators(text)) return undefined;
  const code = output();
  // The usual case, settled without loading the parser's modules.
  if (code !== undefined && hasGeneratedName(text, code)) return undefined;
  const { findDroppedDecorator } = await (loading ??= import("./dropped.js"));
  return findDroppedDecorator(path, text, code);
}

/**
 * For a host that rejects the syntax itself: in a build that succeeds, a decorated file that is not
 * among `ours` was compiled by another plugin. A file may go by several paths, through symbolic links.
 */
export function auditOfOthers(
  ours: ReadonlySet<string>,
): (path: string) => Promise<FndecoError | undefined> {
  let realPaths: Set<string> | undefined;
  return async (path) => {
    const error = ours.has(path) ? undefined : await auditFile(path, () => undefined);
    if (!error) return undefined;
    realPaths ??= new Set([...ours].map(realPathOf));
    return realPaths.has(realPathOf(path)) ? undefined : error;
  };
}
