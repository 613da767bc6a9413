// Finds and loads the copies of TypeScript's library: fndeco's own, a tool's, and the project's.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { TypeScript } from "../syntax/parser.js";
import { isFile } from "./files.js";
import { findPackage, manifestOf, versionOfPackage } from "./packages.js";
import { isAtLeast, TESTED_VERSIONS } from "./tested-versions.js";

const require = createRequire(import.meta.url);
let own: string | undefined;
let loaded: TypeScript | undefined;

/** The folder of the package fndeco. */
export function ownFolder(): string {
  return dirname(require.resolve("../../../package.json"));
}

/**
 * The folder of the copy that fndeco reads files with. That is its peer, which the project's other
 * tools may have loaded already, or else the one that `scripts/own-typescript.js` packs.
 */
export function ownTypeScript(): string {
  return (own ??= findSupported(ownFolder()) ?? join(ownFolder(), "dist", "typescript"));
}

/** The main file of the copy that a package depends on. Without a name, that of fndeco's own. */
export function typeScriptPathOf(packageName?: string): string {
  if (packageName) return createRequire(require.resolve(packageName)).resolve("typescript");
  return join(ownTypeScript(), "lib", "typescript.js");
}

/** Loads the copy at a path. `import` would also scan its 9 MB for export names. */
export function requireTypeScript(path: string): TypeScript {
  return require(path) as TypeScript;
}

/** All of fndeco's own copy, loaded on first use. */
export function loadTypeScript(): TypeScript {
  return (loaded ??= requireTypeScript(typeScriptPathOf()));
}

/** The folder of the copy that a project imports as "typescript". */
export function findTypeScript(from: string): string | undefined {
  const folder = findPackage("typescript", from);
  return folder && unwrapTypeScript(folder);
}

/** To stand beside 7, TypeScript 6 comes as a package whose files only forward to another's. */
export function unwrapTypeScript(folder: string): string {
  if (manifestOf(folder).name !== "@typescript/typescript6") return folder;
  return findPackage("@typescript/old", folder) ?? folder;
}

/** The project's copy, or fndeco's own where it has none that runs in JavaScript. */
export function loadProjectTypeScript(from: string): TypeScript {
  const folder = findTypeScript(from);
  const isClassic = folder && Number.parseInt(versionOfPackage(folder)) < 7;
  return isClassic ? requireTypeScript(folder) : loadTypeScript();
}

/** What is wrong with running inside this version of the classic compiler, and the cure. */
export function findVersionProblem(version: string): string | undefined {
  const { oldest } = TESTED_VERSIONS.typescript;
  if (isAtLeast(version, oldest) && !isAtLeast(version, "7.0")) return undefined;
  return (
    `fndeco: TypeScript ${version} is not supported here. Install TypeScript ${oldest} to 5.9 with ` +
    `ts-patch 3, or 6 with ts-patch 4. On TypeScript 7, compile with "fndeco tsc".`
  );
}

function findSupported(from: string): string | undefined {
  const folder = findTypeScript(from);
  const isWhole = folder && isFile(join(folder, "lib", "typescript.js"));
  return isWhole && !findVersionProblem(versionOfPackage(folder)) ? folder : undefined;
}
