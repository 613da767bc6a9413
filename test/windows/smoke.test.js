// Each tool once on Windows, with CRLF and a space in the path.
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { isWindows } from "../support/platform.js";
import { createProject } from "../support/project.js";
import { lacks, wine } from "../support/tools.js";
import { RIGHT, sourcesIn, unpack } from "../vscode/projects.js";
import { waitForWine, windowsProject } from "./machine.js";

const LOUD = `export const loud = (fn: () => string) => () => fn().toUpperCase();\n`;
const GREET = `import { loud } from "./loud.js";

@loud
export function greet() {
  return "hello";
}
`;
const PRINTED = "HELLO greet\n";

const FAULTY = `declare const loud: <Fn>(fn: Fn) => Fn;
@loud
export function faulty() {
  debugger;
}
`;

const COMPONENT = `<script lang="ts">
  const later = (fn: () => string) => async () => fn();
  @later
  function greet() {
    return "hello";
  }
  const text: string = greet();
</script>

{text}
`;

const webpackConfig = (host, rule) => `import fndeco from "fndeco/${host}";
export default {
  mode: "none",
  target: "node",
  entry: "./src/main.ts",
  output: { filename: "${host}.cjs" },
  resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
  module: { rules: [{ test: /\\.ts$/, ${rule} }] },
  plugins: [fndeco()],
};
`;

const FILES = {
  "tsconfig.json": `{
  "compilerOptions": { "strict": true, "module": "nodenext", "lib": ["es2022", "dom"], "types": [], "skipLibCheck": true, "rootDir": "src", "outDir": "dist" },
  "include": ["src"]
}
`,
  "src/loud.ts": LOUD,
  "src/greet.ts": GREET,
  "src/main.ts": 'import { greet } from "./greet.js";\n\nconsole.log(greet(), greet.name);\n',
  // `init` adds fndeco to these.
  "vite.config.js": 'export default { build: { ssr: "src/main.ts", outDir: "dist/vite" } };\n',
  "eslint.config.js": `import tseslint from "typescript-eslint";
export default [...tseslint.configs.recommended, { rules: { "no-debugger": "error" } }];
`,
  ".prettierrc.json": '{ "endOfLine": "crlf" }\n',

  "rollup.config.js": `import fndeco from "fndeco/rollup";
import esbuild from "rollup-plugin-esbuild";
export default { input: "src/main.ts", output: { file: "dist/rollup.js" }, plugins: [fndeco(), esbuild()] };
`,
  "rolldown.config.js": `import fndeco from "fndeco/rolldown";
export default { input: "src/main.ts", output: { file: "dist/rolldown.js" }, plugins: [fndeco()] };
`,
  "webpack.config.js": webpackConfig(
    "webpack",
    'loader: "ts-loader", options: { transpileOnly: true }',
  ),
  "rspack.config.js": webpackConfig(
    "rspack",
    'loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" } } }',
  ),
  "build.js": `const [name] = process.argv.slice(2);
const { default: tool } = await import(name === "rspack" ? "@rspack/core" : name);
if (name === "esbuild") {
  const plugins = [(await import("fndeco/esbuild")).default()];
  await tool.build({ entryPoints: ["src/main.ts"], bundle: true, outfile: "dist/esbuild.js", plugins });
} else {
  const { default: config } = await import(\`./\${name}.config.js\`);
  tool(config, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(String(stats));
  });
}
`,
  "jest.config.js": `export default {
  roots: ["spec"],
  moduleNameMapper: { "^(\\\\./loud)\\\\.js$": "$1" },
  transform: { "\\\\.ts$": "fndeco/jest" },
};
`,
  "spec/greet.test.ts": `import { greet } from "../src/greet";
test("greets", () => expect(greet()).toBe("HELLO"));
`,
  "lint/faulty.ts": FAULTY,
  "lint/plain.ts": "debugger;\n",
  "svelte/App.svelte": COMPONENT,
  "svelte/svelte.config.js": "export default {};\n",
  "svelte/tsconfig.json": {
    compilerOptions: {
      module: "esnext",
      moduleResolution: "bundler",
      skipLibCheck: true,
      lib: ["es2022"],
    },
  },
  ...sourcesIn("editor"),
  "ask-tsserver.cjs": readFileSync(new URL("ask-tsserver.cjs", import.meta.url), "utf8"),
};

describe.skipIf(!isWindows && lacks(wine))("on Windows", () => {
  let project;
  async function succeed(line, folder) {
    const { status, output } = await project.cmd(line, folder);
    expect(status, output).toBe(0);
    return output;
  }

  beforeAll(async () => {
    project = await windowsProject(FILES);
    await succeed("npx fndeco init --yes");
  }, 600_000);
  afterAll(waitForWine);

  test("init keeps CRLF, and doctor agrees with it on every system", async () => {
    expect(project.read("vite.config.js")).toMatch(/^import fndeco .*\r\n/);
    await succeed("fndeco doctor");
    const here = await project.node("node_modules/fndeco/dist/src/cli/main.js", "doctor");
    expect(here.status, here.stdout + here.stderr).toBe(0);
  });

  test("fndeco run and print", async () => {
    expect(await succeed("fndeco run src\\main.ts")).toBe(PRINTED);
    expect(await succeed("fndeco print src\\greet.ts")).toMatch(/greet = .*loud/);
  });

  test.each([
    ["tspc --outDir dist/tspc", "tspc/main.js"],
    ["fndeco tsc --outDir dist/tsc", "tsc/main.js"],
    ["vite build", "vite/main.js"],
    ["rollup -c", "rollup.js"],
    ["rolldown -c", "rolldown.js"],
    ["node build.js esbuild", "esbuild.js"],
    ["node build.js webpack", "webpack.cjs"],
    ["node build.js rspack", "rspack.cjs"],
  ])("%s", async (line, output) => {
    await succeed(line);
    expect(await project.node(`dist/${output}`)).toMatchObject({ status: 0, stdout: PRINTED });
  });

  test("Jest", async () => {
    expect(await succeed("jest --runInBand --no-cache --no-watchman")).toMatch(/Tests: +1 passed/);
  });

  test("ESLint", async () => {
    const [{ messages }] = JSON.parse((await project.cmd("eslint -f json lint\\faulty.ts")).output);
    expect(messages).toMatchObject([{ ruleId: "no-debugger", line: 4, column: 3 }]);
  });

  test("Prettier", async () => {
    project.write({ "untidy.ts": GREET.replace("@loud\n", "@loud   ") });
    await succeed("prettier --write untidy.ts");
    expect(project.read("untidy.ts")).toBe(project.read("src/greet.ts"));
  });

  test("tsserver, through the VS Code extension", async () => {
    unpack(project.path("node_modules/fndeco/editor/fndeco.vsix"), project);
    const server = "node_modules/typescript/lib/tsserver.js";
    const printed = await succeed(`node ask-tsserver.cjs ${server} extension editor/src/prices.ts`);
    expect(printed.trim().split("\n")).toEqual(RIGHT);
  });

  test("the VS Code extension does not offer fndeco lsp, which it would elsewhere", async () => {
    project.write({
      "native/node_modules/typescript/package.json": { version: "7.1.2" },
      "native/ask.js": `import { launcherFor } from "../node_modules/fndeco/dist/src/tools/vscode/launcher.js";
        console.log(launcherFor(import.meta.dirname));`,
    });
    expect(await succeed("node native/ask.js")).toBe("undefined\n");
    if (!isWindows) expect((await project.node("native/ask.js")).stdout).toMatch(/editor\n$/);
  });

  const lowerDrive = (path) => path[0].toLowerCase() + path.slice(1);

  describe("fndeco oxlint names each file as oxlint does", () => {
    const elsewhere = () => {
      const { folder } = createProject(
        { "faulty.ts": FAULTY, "plain.ts": "debugger;\n" },
        { packages: null },
      );
      return isWindows ? folder : `Z:${folder.replaceAll("/", "\\")}`;
    };
    test.each([
      ["a folder", () => ["lint", ""]],
      ["a folder outside the working one", () => [`${project.home}\\lint`, "src"]],
      ["the drive in lower case", () => [lowerDrive(`${project.home}\\lint`), ""]],
      ["from a drive in lower case", () => [`${project.home}\\lint`, lowerDrive(project.home)]],
      ["a folder far away", () => [elsewhere(), ""]],
    ])("%s", async (_, place) => {
      const [target, folder] = place();
      async function reportsOf(command) {
        const line = `${command} -D no-debugger -f json "${target}"`;
        const { status, stdout, output } = await project.cmd(line, folder);
        expect(status, output).toBe(1);
        const { diagnostics } = JSON.parse(stdout);
        return diagnostics.map(({ filename, code, labels }) => [
          filename,
          code,
          labels[0].span.line,
        ]);
      }
      const [plain] = (await reportsOf("oxlint")).find(([name]) => name.endsWith("plain.ts"));
      expect(await reportsOf("fndeco oxlint")).toEqual([
        [plain.replace("plain", "faulty"), "eslint(no-debugger)", 4],
        [plain, "eslint(no-debugger)", 1],
      ]);
    });
  });

  // Wine has no junctions, like some disks on Windows.
  test.skipIf(isWindows)("fndeco oxlint says what it could not link", async () => {
    const plain = await project.cmd("fndeco oxlint", "lint");
    expect(plain.output).toContain(
      "fndeco: cannot link ..\\node_modules into the temporary folder",
    );
    expect(plain.stdout).toContain("faulty.ts:4:3");
    expect(await project.cmd("fndeco oxlint --type-aware", "lint")).toMatchObject({
      status: 1,
      output: expect.stringMatching(/^fndeco: cannot link .* as type-aware rules need\. .*\n$/),
    });
  });

  test("fndeco svelte-check reports the real error alone", async () => {
    const { status, output } = await project.cmd("fndeco svelte-check --output machine", "svelte");
    expect(output.match(/ERROR .*/g), output).toEqual([
      expect.stringMatching(/"App.svelte" 7:9 "Type 'Promise<string>'/),
    ]);
    expect(status).toBe(1);
  });
});
