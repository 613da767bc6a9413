import type { Stack } from "../need.js";
import { astro } from "./astro.js";
import { bun } from "./bun.js";
import { checkers } from "./checkers.js";
import { deno } from "./deno.js";
import { esbuild } from "./esbuild.js";
import { eslint } from "./eslint.js";
import { fndeco } from "./fndeco.js";
import { jest } from "./jest.js";
import { libraries } from "./libraries.js";
import { nest } from "./nest.js";
import { next } from "./next.js";
import { node } from "./node.js";
import { prettier } from "./prettier.js";
import { rollup } from "./rollup.js";
import { tsconfig } from "./tsconfig.js";
import { typescript } from "./typescript.js";
import { unsupported } from "./unsupported.js";
import { vite } from "./vite.js";
import { vscode } from "./vscode.js";
import { webpack } from "./webpack.js";

/** In the order of the report. */
export const STACKS: Stack[] = [
  ...[fndeco, typescript, tsconfig, checkers],
  ...[vite, astro, next, nest, rollup, esbuild, webpack, libraries],
  ...[node, bun, deno, jest],
  ...[eslint, prettier, vscode, unsupported],
];
