// The manual's TypeScript and JavaScript: checked as one project against the real packages, and run.
import { join } from "node:path";
import { expect } from "vitest";
import { createProject, installed, root } from "../support/project.js";
import { lacks } from "../support/tools.js";
import { read } from "./pages.js";
import { settingOf } from "./settings.js";

const COMMAND = join(root, "dist/src/cli/main.js");

const BUN = {
  path: join(installed("@oven/bun-linux-x64", "bun"), "bin/bun"),
  advice: "No Bun in test/toolchains/bun. It is installed on linux-x64 only.",
};

/** The packages that the blocks import, by toolchain. */
const PACKAGES = {
  "": `@eslint/js @rollup/plugin-typescript @types/node @types/react @vitejs/plugin-react esbuild
    react rollup-plugin-esbuild ts-patch typescript typescript-eslint`,
  expo: "expo",
  libraries: "vite-plugin-dts",
  next: "next",
  nuxt: "h3 nuxt",
  playwright: "@playwright/test",
  "template-vue": "@vitejs/plugin-vue",
  "web-libraries": `@middy/core @types/aws-lambda @types/express @types/express-serve-static-core
    express hono p-memoize zod`,
};

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    checkJs: true,
    skipLibCheck: true,
    target: "es2022",
    module: "preserve",
    moduleDetection: "force",
    jsx: "react-jsx",
    types: ["node"],
    paths: { given: ["./given.ts"] },
  },
};

const GIVEN = read("test/manual/given.ts");
const GIVEN_NAMES = [...GIVEN.matchAll(/^export \w+ (\w+)/gm)].map(([, name]) => name);
const RUNTIME_NAMES = [...read("src/runtime/index.ts").matchAll(/\{([^}]*)\}/g)].flatMap(
  ([, list]) => list.replace(/\btype /g, "").match(/\w+/g),
);

/** Imports for the names that a sample leaves to the reader. They go last, to keep its lines. */
function importsFor(block, code) {
  const from = (module) => (name) => [name, module];
  const offered = [
    // A sample that shows its import of the runtime has to show all of it.
    ...(code.includes('"fndeco/runtime"') ? [] : RUNTIME_NAMES.map(from("fndeco/runtime"))),
    ...GIVEN_NAMES.map(from("given")),
    ...Object.entries(settingOf(block).imports ?? {}),
  ];
  const isDeclared = (name) =>
    RegExp(`\\b((function|class|const|let|type|interface) |import [^;]*)\\b${name}\\b`).test(code);
  return offered
    .filter(([name]) => RegExp(`\\b${name}\\b`).test(code) && !isDeclared(name))
    .map(([name, module]) => `import { ${name} } from "${module}";\n`)
    .join("");
}

/** A component counts as its script, followed by the expressions of its template. */
function scriptOf({ language, code }) {
  if (language !== "vue") return code;
  const expressions = [...code.matchAll(/\{\{(.*?)\}\}/g)].map(([, text]) => `void (${text});\n`);
  return /<script.*>([^]*)<\/script>/.exec(code)[1] + expressions.join("");
}

const folderOf = ({ page, line }) => `${page.replace(/\W/g, "-")}-${line}`;
const fileOf = ({ fileName, language }) =>
  fileName ?? `main.${language === "vue" ? "ts" : language}`;

function filesOf(block) {
  const code = scriptOf(block);
  const files = {
    "package.json": { type: code.includes("module.exports") ? "commonjs" : "module" },
    [fileOf(block)]: block.language === "js" ? code : code + importsFor(block, code),
    ...settingOf(block).files,
  };
  return Object.entries(files).map(([name, text]) => [`${folderOf(block)}/${name}`, text]);
}

/** The lines that a sample says it prints: `console.log(…); // TEXT` or `…; // prints: TEXT`. */
const promisedBy = (code) =>
  [...code.matchAll(/(?:console\.log\(.*; \/\/|\/\/ prints:) (.*)/g)].map(([, text]) => text);

/** Type-checks all the blocks at once. Gives a function that judges one of them, and runs it. */
export async function compileBlocks(blocks) {
  const packages = Object.entries(PACKAGES).flatMap(([toolchain, names]) =>
    names.split(/\s+/).map((name) => [name, installed(name, toolchain)]),
  );
  const project = createProject(
    {
      "tsconfig.json": TSCONFIG,
      "given.ts": GIVEN,
      // Bun's typings are not installed. Its blocks are judged by running them in Bun.
      "bun.d.ts": "declare const Bun: any;",
      ...Object.fromEntries(blocks.flatMap(filesOf)),
    },
    { packages: Object.fromEntries(packages) },
  );
  const { stdout, stderr } = await project.node(COMMAND, "tsc");
  const errors = stdout.split(/\n(?! )/).filter(Boolean);
  const isIn = (block) => (error) => error.startsWith(`${folderOf(block)}/`);
  expect([
    stderr,
    ...errors.filter((error) => !blocks.some((block) => isIn(block)(error))),
  ]).toEqual([""]);

  return {
    checkTypes(block) {
      const own = errors.filter(isIn(block));
      expect(
        own.map((error) => /TS\d+/.exec(error)[0]),
        own.join("\n"),
      ).toEqual(settingOf(block).fails ?? []);
    },

    async run(block, { skip }) {
      const isForBun = /\bBun\./.test(block.code);
      skip(isForBun && lacks(BUN));
      const [program, ...args] = isForBun ? [BUN.path] : [process.execPath, COMMAND, "run"];
      const result = await project.run(program, [...args, fileOf(block)], {
        cwd: project.path(folderOf(block)),
        env: { FNDECO_DISABLE_CACHE: "1", NEXT_TELEMETRY_DISABLED: "1", DO_NOT_TRACK: "1" },
      });
      const { throws } = settingOf(block);
      if (throws) return expect(result.stderr).toContain(throws);
      expect(result, result.stderr).toMatchObject({ status: 0, stderr: "" });
      const promised = promisedBy(block.code);
      expect(
        result.stdout.split("\n").filter((line) => promised.includes(line)),
        result.stdout,
      ).toEqual(promised);
    },
  };
}
