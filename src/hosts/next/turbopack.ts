// Turbopack 16.5 drops the decorators of a file that no loader rewrites, and has no hook for an audit.
// So the rule takes every file that may have one, and the loader rejects those that are left out.
import { REQUIRED } from "../../../transformer/syntax/required.js";
import type { Settings } from "../shared/options.js";
import type { LoaderEntry } from "../shared/webpack-plugin.js";

export type Rules = Record<string, unknown>;

interface Rule {
  type?: string;
  loaders?: unknown[];
}

const GLOB = "*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}";

/** A path starts at Turbopack's root, with no slash in front. */
const DEPENDENCY_SCRIPT = /(?:^|\/)node_modules\/.*\.[cm]?js$/;

/** No decorator follows a quote, as the `@` of an import from "@/lib" does. */
const MAY_NEED_REWRITING = new RegExp(`(?:^|[^"'])@|${REQUIRED}`);

/** For dependencies, most of whose large files have an `@` in a comment or a string. */
const STARTS_STATEMENT = /(?:^|[;{}]|\*\/|\bexport|\bdefault)[ \t]*@[^\s"'`\\]/m;

/** Rules run in their order, so ours comes before the user's. */
export function withRules(rules: Rules = {}, loader: LoaderEntry, settings: Settings): Rules {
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
  const extended = Object.entries(rules).map(([glob, given]) => {
    const extend = (rule: unknown): unknown => withLoaderForType(rule, loader);
    return [glob, Array.isArray(given) ? given.map(extend) : extend(given)];
  });
  const { [GLOB]: theirs = [], ...others } = Object.fromEntries(extended) as Rules;
  return { [GLOB]: [ours, theirs].flat(), ...others };
}

/** Throws where the rules have been replaced since `withRules`, or have gained one that it extends. */
export function refuseLostRules(rules: Rules = {}, { loader }: LoaderEntry): void {
  const hasLoader = (rule: unknown): boolean =>
    (rule as Rule | null)?.loaders?.some((each) => (each as LoaderEntry).loader === loader) ??
    false;
  const scriptRules = Object.values(rules).flat().filter(makesScript);
  if ([rules[GLOB]].flat().some(hasLoader) && scriptRules.every(hasLoader)) return;
  throw new Error(
    'fndeco: "turbopack.rules" was changed after withFndeco, so Turbopack would drop decorators. ' +
      "Finish the config first, and call withFndeco last: export default withFndeco(config).",
  );
}

/** A rule's `type` makes a script of a file with any name, which our own rule does not match. */
function withLoaderForType(rule: unknown, { loader, options }: LoaderEntry): unknown {
  if (!makesScript(rule)) return rule;
  const { loaders = [] } = rule as Rule;
  // Loaders run last to first, so ours gets the file once the others have made a script of it.
  return {
    ...(rule as Rule),
    loaders: [{ loader, options: { ...options, isByType: true } }, ...loaders],
  };
}

function makesScript(rule: unknown): boolean {
  const type = (rule as Rule | null)?.type;
  return type === "ecmascript" || type === "typescript";
}
