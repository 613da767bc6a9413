import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import fndeco from "fndeco/eslint";
import globals from "globals";
import tseslint from "typescript-eslint";
import layers from "./eslint.layers.js";

export default defineConfig(
  globalIgnores(["**/dist/", "**/coverage/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  fndeco.configs.recommended,
  layers,
  { languageOptions: { globals: globals.node } },
  {
    // The samples are inputs to the compiler, and some do on purpose what a program should not.
    files: ["test-fixtures/**"],
    rules: {
      "@typescript-eslint/no-namespace": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "no-case-declarations": "off",
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test-fixtures/not-hoisted/**"], rules: { "fndeco/no-early-use": "off" } },
);
