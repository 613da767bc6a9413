// Prettier runs only the last plugin that supplies a parser, so ours runs the one that it displaced.
import type { Parser, ParserOptions, Plugin } from "prettier";

type MaybePromise<Value> = Value | Promise<Value>;

export interface EarlierParser {
  parser: Parser;
  /** The options as that parser would have had them without our plugin. */
  options: ParserOptions;
}

/** The parser that Prettier would use if `ours` were not listed, unless that is Prettier's own. */
export function earlierParser(
  name: string,
  ours: Parser,
  options: ParserOptions,
): MaybePromise<EarlierParser | undefined> {
  // The first is Prettier's built-in plugin.
  const [builtIn, ...listed] = (options.plugins ?? []) as Plugin[];
  const position = listed.findIndex((plugin) => plugin.parsers?.[name] === ours);
  const earlier = listed.slice(0, Math.max(position, 0));
  const supplied = earlier.filter((plugin) => plugin.parsers?.[name]).at(-1)?.parsers?.[name] as
    Parser | (() => MaybePromise<Parser>) | undefined;
  if (!supplied) return undefined;

  // Some plugins look for a parser to call in this list, and must not call ours back.
  const plugins = [builtIn, ...listed.filter((plugin) => plugin.parsers?.[name] !== ours)];
  return whenReady(typeof supplied === "function" ? supplied() : supplied, (parser) =>
    // Our printer knows no other kind of tree.
    parser.astFormat === "estree" ? { parser, options: override(options, { plugins }) } : undefined,
  );
}

/** Not a copy, since parsers write to the options. */
export function override(options: ParserOptions, values: Partial<ParserOptions>): ParserOptions {
  return new Proxy(options, {
    get: (target, key) => Reflect.get(Object.hasOwn(values, key) ? values : target, key),
  });
}

/** Waits only for a promise, since Prettier 3.0 does not await `preprocess`. */
export function whenReady<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}
