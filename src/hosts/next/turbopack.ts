// Turbopack drops the decorators of a file that no loader rewrites, and has no hook for an audit.
// So the rule takes every file that may have one, and the loader rejects those that are left out.
import { REQUIRED } from "../../../transformer/syntax/required.js";
import type { Settings } from "../shared/options.js";
import type { LoaderEntry } from "../shared/webpack-plugin.js";

export type Rules = Record<string, unknown>;

const GLOB = "*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}";

/** A path starts at Turbopack's root, with no slash in front. */
const DEPENDENCY_SCRIPT = /(?:^|\/)node_modules\/.*\.[cm]?js$/;

/** No decorator follows a quote, as the `@` of an import from "@/lib" does. */
const MAY_NEED_REWRITING = new RegExp(`(?:^|[^"'])@|${REQUIRED}`);

/** For dependencies, most of whose large files have an `@` in a comment or a string. */
const STARTS_STATEMENT = /(?:^|[;{}]|\*\/|\bexport|\bdefault)[ \t]*@[^\s"'`\\]/m;

/** Rules run in their order, so ours comes before the user's. */
export function withRule(rules: Rules = {}, loader: LoaderEntry, settings: Settings): Rules {
  const mayNeedRewriting = { content: MAY_NEED_REWRITING };
  const isCandidate = settings.hasInclude
    ? mayNeedRewriting
    : {
        any: [
          { all: [{ not: { path: DEPENDENCY_SCRIPT } }, mayNeedRewriting] },
          { content: STARTS_STATEMENT },
        ],
      };
  const ours = { condition: isCandidate, loaders: [loader] };
  const { [GLOB]: theirs = [], ...others } = rules;
  return { [GLOB]: [ours, theirs].flat(), ...others };
}
