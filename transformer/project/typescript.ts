import { createRequire } from "node:module";
import type { TypeScript } from "../syntax/parser.js";

let loaded: TypeScript | undefined;

/** Loads the parser on first use. `import` would also scan its 9 MB for export names. */
export function loadTypeScript(): TypeScript {
  loaded ??= createRequire(import.meta.url)("typescript") as TypeScript;
  if (typeof loaded.createSourceFile !== "function") {
    throw new Error(
      `fndeco parses with TypeScript 5 or 6, but its "typescript" dependency is ${loaded.version}. ` +
        `Exempt fndeco from the override that forces this version; your project can stay on it.`,
    );
  }
  return loaded;
}
