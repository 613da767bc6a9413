// Finds and loads the copies of TypeScript: fndeco's own, a tool's, and the project's.
import { createRequire } from "node:module";
import type { TypeScript } from "../syntax/parser.js";
import { UsageError } from "../text/usage-error.js";
import { findPackage, versionOfPackage } from "./packages.js";

const require = createRequire(import.meta.url);
let own: TypeScript | undefined;

/** The main file of the copy that a package depends on. Without a name, that of fndeco's own. */
export function typeScriptPathOf(packageName?: string): string {
  const from = packageName ? createRequire(require.resolve(packageName)) : require;
  return from.resolve("typescript");
}

/** Loads the copy at a path. `import` would also scan its 9 MB for export names. */
export function requireTypeScript(path: string): TypeScript {
  return require(path) as TypeScript;
}

/** All of fndeco's own copy, loaded on first use. */
export function loadTypeScript(): TypeScript {
  own ??= requireTypeScript(typeScriptPathOf());
  if (typeof own.createSourceFile !== "function") {
    throw new Error(
      `fndeco parses with TypeScript 5 or 6, but its "typescript" dependency is ${own.version}. ` +
        `Exempt fndeco from the override that forces this version; your project can stay on it.`,
    );
  }
  return own;
}

/** The folder of the copy that is installed for a project. */
export function findTypeScript(from: string): string | undefined {
  return findPackage("typescript", from);
}

/** The project's copy, or fndeco's own where it has none that runs in JavaScript. */
export function loadProjectTypeScript(from: string): TypeScript {
  const folder = findTypeScript(from);
  const isClassic = folder && Number.parseInt(versionOfPackage(folder)) < 7;
  return isClassic ? requireTypeScript(folder) : loadTypeScript();
}

/** The project's copy, for `fndeco tsc`. Throws where there is none that the command can drive. */
export function findCompiler(from: string): { folder: string; isNative: boolean } {
  const folder = findTypeScript(from);
  if (!folder) {
    throw new UsageError('this project has no TypeScript. Run "npm install -D typescript".');
  }
  const version = versionOfPackage(folder);
  const [major, minor] = version.split(".").map(Number);
  const isNative = major === 7 && minor >= 1;
  if (isNative || !findVersionProblem(version)) return { folder, isNative };
  throw new UsageError(
    `TypeScript ${version} is not supported: "fndeco tsc" needs 5.6 to 6, or 7.1 or a later 7. ` +
      'Run "npm install -D typescript@7".',
  );
}

/** What is wrong with running inside this version of the classic compiler, and the cure. */
export function findVersionProblem(version: string): string | undefined {
  const [major, minor] = version.split(".").map(Number);
  if (major === 6 || (major === 5 && minor >= 6)) return undefined;
  return (
    `fndeco: TypeScript ${version} is not supported here. Install TypeScript 5.6 to 5.9 with ` +
    `ts-patch 3, or 6 with ts-patch 4. On TypeScript 7, compile with "fndeco tsc".`
  );
}
