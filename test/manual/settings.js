// What some blocks need and do not show. An entry is for the one block of its page that `has` a text.
import { join } from "node:path";
import { createProject, installed, root } from "../support/project.js";

const COMMAND = join(root, "dist/src/cli/main.js");
const ENTRY = "export {};";

/** All that a command prints in a project of these files. */
async function printedBy(args, files, packages) {
  const { stdout, stderr } = await createProject(files, { packages }).node(COMMAND, ...args);
  return stdout + stderr;
}

/**
 * - `files` stand beside the block.
 * - `imports` are those that a framework adds by itself.
 * - `fails` has the compiler's errors, and `throws` the run's, for a sample of a mistake.
 * - `print` gives the real output that a text block quotes. It gets the page's blocks.
 * - `isDrawing` marks a text block that quotes nothing.
 */
export const SETTINGS = [
  { page: "docs/hosts.md", has: "// build.js", files: { "src/main.ts": ENTRY } },
  { page: "docs/runners.md", has: "// build.js", files: { "src/main.ts": ENTRY } },
  { page: "docs/frameworks.md", has: "// wrangler.build.mjs", files: { "src/index.ts": ENTRY } },
  {
    page: "docs/frameworks.md",
    has: "// proxy.ts",
    files: { "lib/proxy.ts": "export function proxy() {}" },
  },
  {
    page: "docs/frameworks.md",
    has: "defineNuxtConfig",
    imports: { defineNuxtConfig: "nuxt/config" },
  },
  { page: "docs/frameworks.md", has: "@defineEventHandler", imports: { defineEventHandler: "h3" } },
  {
    page: "docs/linting.md",
    has: "// Reported",
    fails: ["TS2448", "TS2454"],
    throws: "Cannot access 'greet' before initialization",
  },
  { page: "docs/internals.md", has: "─ runtime view ─", isDrawing: true },
  {
    page: "docs/refusals.md",
    has: "src/app.ts:3:1:",
    print: () =>
      printedBy(["print", "src/app.ts"], {
        "src/app.ts": 'import { logged } from "fndeco/runtime";\n\n@logged\nlet save = () => {};',
      }),
  },
  {
    page: "docs/troubleshooting.md",
    has: "RangeError: negative",
    async print(blocks) {
      const half = blocks.find(({ fileName }) => fileName === "half.ts").code;
      const printed = await printedBy(["run", "half.ts"], { "half.ts": `${half}half(-1);` });
      return printed.replace(/\(.*[\\/]half\.ts/g, "(half.ts");
    },
  },
  {
    page: "docs/setup.md",
    has: "Left for you to do",
    print: () =>
      printedBy(
        ["init", "--yes"],
        {
          "package.json": { scripts: { build: "vite build" }, devDependencies: { vite: "*" } },
          "vite.config.ts":
            'import { shared } from "company-config";\n\nexport default {\n  ...shared,\n};\n',
        },
        { vite: installed("vite") },
      ),
  },
  {
    page: "docs/setup.md",
    has: "DROPS DECORATORS",
    print: () =>
      printedBy(
        ["doctor"],
        {
          "package.json": {
            scripts: { check: "fndeco tsc", build: "next build" },
            dependencies: { fndeco: "*", next: "*", typescript: "*" },
          },
          "next.config.ts": "const nextConfig = {};\nexport default nextConfig;\n",
        },
        { next: installed("next", "next"), typescript: installed("typescript") },
      ),
  },
];

export const isFor = (block) => (setting) =>
  setting.page === block.page && block.code.includes(setting.has);

export const settingOf = (block) => SETTINGS.find(isFor(block)) ?? {};
