// Some plugins parse on their own, and go silent or report a false error at a decorated function.
// ESLint lets no plugin reach another, so we amend the modules that the configuration has loaded.
import { createRequire } from "node:module";
import type { Rule, SourceCode } from "eslint";
import { sameLengthView } from "../../../transformer/views/same-length-view.js";
import type { ParseResult, ParserOptions } from "./host.js";
import { scanOf } from "./tree.js";

/** Gives the tree of a file that has decorated functions. */
type DecoratedParser = (text: string, options: ParserOptions) => ParseResult | undefined;

/** These hand `sourceCode.text` to Babel, and swallow its error (react-hooks 7.1, `runReactCompilerImpl`). */
const PARSES_TEXT = /[\\/]eslint-plugin-react-(?:hooks|compiler)[\\/]/;
/** eslint-plugin-import 2 and import-x 4 require it by name for imported files (`import/parsers`). */
const STOCK_PARSER = /[\\/]@typescript-eslint[\\/]parser[\\/]dist[\\/]index\.js$/;
/** How eslint-plugin-import 2 requires it, which may find a copy that nothing has loaded yet. */
const FINDS_PARSER = /[\\/]eslint-module-utils[\\/]module-require\.js$/;

const { cache } = createRequire(import.meta.url);
const seenModules = new Set<string>();
const amendedRules = new WeakSet<object>();
const parseable = new WeakMap<SourceCode, SourceCode>();

/** Call it before each file's rules are created. It looks at a module once. */
export function amendOtherParsers(parseDecorated: DecoratedParser): void {
  for (const path of Object.keys(cache)) {
    if (seenModules.has(path) || !cache[path]?.loaded) continue;
    seenModules.add(path);
    if (STOCK_PARSER.test(path)) amendParser(cache[path], parseDecorated);
    if (FINDS_PARSER.test(path) && loadParserWith(cache[path])) amendOtherParsers(parseDecorated);
    if (!PARSES_TEXT.test(path)) continue;
    const { rules = {} } = (cache[path].exports ?? {}) as {
      rules?: Record<string, Rule.RuleModule>;
    };
    Object.values(rules).forEach(amendRule);
  }
}

function loadParserWith({ exports }: { exports: unknown }): boolean {
  try {
    return !!(exports as { default(name: string): unknown }).default("@typescript-eslint/parser");
  } catch {
    // Then the plugin cannot use it either.
    return false;
  }
}

function amendParser(module: { exports: unknown }, parseDecorated: DecoratedParser): void {
  const stock = module.exports as { parseForESLint: DecoratedParser };
  const parseForESLint: DecoratedParser = (text, options) => {
    try {
      return stock.parseForESLint(text, options);
    } catch (error) {
      const result = parseDecorated(text, options);
      if (!result) throw error;
      return result;
    }
  };
  // Its exports cannot be assigned to.
  module.exports = Object.defineProperties(
    {},
    {
      ...Object.getOwnPropertyDescriptors(stock),
      parseForESLint: { value: parseForESLint, enumerable: true },
    },
  );
}

function amendRule(rule: Rule.RuleModule): void {
  if (typeof rule?.create !== "function" || amendedRules.has(rule)) return;
  amendedRules.add(rule);
  const create = rule.create.bind(rule);
  Reflect.set(rule, "create", (context: Rule.RuleContext) => {
    const sourceCode = withParseableText(context.sourceCode);
    const changes = { sourceCode: { value: sourceCode } };
    return create(sourceCode ? (Object.create(context, changes) as Rule.RuleContext) : context);
  });
}

/** Only `text` differs, so a fix that copies code through `getText` keeps the decorators in it. */
function withParseableText(sourceCode: SourceCode): SourceCode | undefined {
  const scan = scanOf(sourceCode.ast);
  if (scan && !parseable.has(sourceCode)) {
    const text = sameLengthView(scan);
    // ESLint freezes it, and its methods use private fields.
    const get = (_: object, key: string | symbol): unknown => {
      const value: unknown = key === "text" ? text : Reflect.get(sourceCode, key);
      return typeof value === "function" ? value.bind(sourceCode) : value;
    };
    parseable.set(sourceCode, new Proxy({}, { get }) as SourceCode);
  }
  return parseable.get(sourceCode);
}
