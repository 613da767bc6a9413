// The ESLint plugin.
import type { ESLint, Linter } from "eslint";
import { ownVersion } from "../../../transformer/project/version.js";
import { checkPeer } from "../shared/installed-tool.js";
import { noEarlyUse } from "./no-early-use.js";
import { parseForESLint } from "./parser.js";
import { postprocess, preprocess } from "./processor.js";
import { requireGuard } from "./require-guard.js";
import { warningRules } from "./warning-rules.js";

interface Plugin extends ESLint.Plugin {
  configs: { recommended: Linter.Config; overlay: Linter.Config };
}

// `--cache` tells configurations apart by these names and versions.
const version = ownVersion();

export const parser = { meta: { name: "fndeco/parser", version }, parseForESLint } as Linter.Parser;

const processor: Linter.Processor = {
  meta: { name: "fndeco/processor", version },
  supportsAutofix: true,
  preprocess,
  postprocess,
};

const EXTENSIONS = "ts,tsx,mts,cts,js,jsx,mjs,cjs";

const settings: Linter.Config = {
  languageOptions: { parser },
  processor,
  rules: {
    "fndeco/no-early-use": "error",
    ...Object.fromEntries(Object.keys(warningRules).map((name) => [`fndeco/${name}`, "warn"])),
  },
};

const recommended = { name: "fndeco/recommended", files: [`**/*.{${EXTENSIONS}}`], ...settings };

/** Without `files`, it holds only for the files that another config has ESLint read. */
const overlay = { name: "fndeco/overlay", ignores: ["**/*", `!**/*.{${EXTENSIONS}}`], ...settings };

const plugin: Plugin = {
  meta: { name: "fndeco", version },
  rules: {
    "no-early-use": noEarlyUse,
    "require-guard": requireGuard,
    ...warningRules,
  },
  configs: { recommended, overlay },
};
recommended.plugins = overlay.plugins = { fndeco: plugin };

checkPeer("eslint");
checkPeer("typescript-eslint");

/**
 * ESLint 8 calls this where an `.eslintrc` names the plugin as its parser.
 * @internal
 */
export function parse(): never {
  throw new Error("fndeco/eslint needs ESLint 9.0 or later, with an eslint.config.js.");
}

// In a pnpm workspace a config and its shared base can each load their own copy of fndeco, and
// ESLint refuses two objects under one plugin's name.
const copies = globalThis as Record<symbol, Plugin | undefined>;
const first: Plugin = (copies[Symbol.for(`fndeco/eslint@${version}`)] ??= plugin);

export default first;
