import type { Need, Stack } from "../need.js";
import type { Project } from "../project.js";
import { astro } from "./astro.js";
import { ava } from "./ava.js";
import { babel } from "./babel.js";
import { bun } from "./bun.js";
import { checkers } from "./checkers.js";
import { deno } from "./deno.js";
import { electron } from "./electron.js";
import { esbuild } from "./esbuild.js";
import { eslint } from "./eslint.js";
import { needsOfFndeco } from "./fndeco.js";
import { jest } from "./jest.js";
import { libraries } from "./libraries.js";
import { nest } from "./nest.js";
import { next } from "./next.js";
import { node } from "./node.js";
import { nuxt } from "./nuxt.js";
import { playwright } from "./playwright.js";
import { prettier } from "./prettier.js";
import { rollup } from "./rollup.js";
import { scanners } from "./scanners.js";
import { svelte } from "./svelte.js";
import { tsconfig } from "./tsconfig.js";
import { typescript } from "./typescript.js";
import { unjs } from "./unjs.js";
import { needsOfUnknownTools } from "./unknown.js";
import { unsupported } from "./unsupported.js";
import { vite } from "./vite.js";
import { vitest } from "./vitest.js";
import { vscode } from "./vscode.js";
import { webpack } from "./webpack.js";
import { wrangler } from "./wrangler.js";

/** In the order of the report. */
const STACKS: Stack[] = [
  ...[typescript, tsconfig, checkers],
  ...[vite, vitest, astro, next, nest, rollup, esbuild, webpack, libraries],
  ...[nuxt, svelte, scanners],
  ...[unjs, electron, babel, wrangler],
  ...[node, ava, bun, deno, jest, playwright],
  ...[eslint, prettier, vscode, unsupported],
];

export function needsOf(project: Project): Need[] {
  const needs = STACKS.flatMap((stack) => stack.needsOf(project));
  return [
    ...needsOfFndeco(project, needs),
    ...needs,
    ...needsOfUnknownTools(project, STACKS, needs),
  ];
}
