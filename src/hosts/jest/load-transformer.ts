import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Transformer } from "./types.js";

type Exported = Transformer & { createTransformer?(options: unknown): Transformer };

/** The step after ours. `identity` stands in for a cache key where it has none of its own. */
export interface NextStep {
  transformer: Transformer;
  identity: string;
}

/** Finds and starts a transformer as Jest would, had the project named it in `transform`. */
export function loadTransformer(name: string, options: unknown, rootDir: string): NextStep {
  const require = createRequire(join(rootDir, "package.json"));
  const quoted = JSON.stringify(name);
  let path: string;
  try {
    path = require.resolve(name.replace(/^<rootDir>/, () => rootDir));
  } catch (cause) {
    const message = `fndeco: cannot find the transformer ${quoted} from ${rootDir}. Install it.`;
    throw new Error(message, { cause });
  }
  const loaded = require(path) as Exported & { default?: Exported };
  const exported = loaded.default ?? loaded;
  const transformer = exported.createTransformer?.(options) ?? exported;
  if (!transformer.process && !transformer.processAsync) {
    throw new TypeError(
      `fndeco: ${quoted} is not a Jest transformer, or its createTransformer is asynchronous. ` +
        'For "next/jest", wrap the config in withFndeco from "fndeco/jest".',
    );
  }
  return { transformer, identity: readFileSync(path, "utf8") };
}
