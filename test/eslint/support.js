import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import fndeco from "fndeco/eslint";
import tseslint from "typescript-eslint";
import { installed, root } from "../support/project.js";

const page = readFileSync(join(root, "docs", "linting.md"), "utf8");

/** The code block of docs/linting.md that holds a text. */
export const blockWith = (text) => page.split(/^```\w*\n/m).find((block) => block.includes(text));

export const tsconfig = {
  compilerOptions: {
    strict: true,
    target: "es2022",
    lib: ["es2023", "webworker"],
    module: "nodenext",
    jsx: "preserve",
    allowJs: true,
    types: [],
  },
};

/** For a project whose own eslint.config.js imports them. */
export const packages = {
  eslint: installed("eslint"),
  "typescript-eslint": installed("typescript-eslint"),
};

/** ESLint as a user sets it up: typescript-eslint first, then the plugin. */
export function linter({ rules, project, parserOptions, plugins = {}, ...options }) {
  // Otherwise CI=true would make typescript-eslint take these for runs that never see a change.
  const fixed = { tsconfigRootDir: project?.folder, disallowAutomaticSingleRunInference: true };
  return new ESLint({
    cwd: project?.folder,
    overrideConfigFile: true,
    overrideConfig: [
      tseslint.configs.base,
      fndeco.configs.recommended,
      { plugins, rules, languageOptions: { parserOptions: { ...fixed, ...parserOptions } } },
    ],
    ...options,
  });
}

export async function lint(text, rules, { filePath = "file.ts", ...options } = {}) {
  const [result] = await linter({ rules, ...options }).lintText(text, { filePath });
  return result;
}

/** Each message as `line:column rule`. */
export function places({ messages }) {
  return messages.map(
    ({ line, column, ruleId, message }) =>
      `${line}:${column} ${ruleId?.replace("@typescript-eslint/", "") ?? message}`,
  );
}
