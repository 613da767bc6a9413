import { originalPositionFor, sourceContentFor, TraceMap } from "@jridgewell/trace-mapping";
import { beforeAll, describe, expect, test } from "vitest";
import { fixtures, fixtureSources } from "../support/fixtures.js";
import { positionOf } from "../support/positions.js";
import { build, buildAndRun, GREETING, LOUD, printed, typeScriptProject } from "./support/build.js";
import { bundlers } from "./support/bundlers.js";

const KINDS = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"];

function sourceOfKind(kind) {
  const hasJsx = kind.endsWith("x");
  return `// @ts-nocheck
${hasJsx ? "/** @jsxRuntime classic */" : ""}
${hasJsx ? `export const React = { createElement: () => "${kind}" };` : ""}
const loud = (fn${kind.includes("ts") ? ": () => unknown" : ""}) => () => fn() + "!";
@loud function kind() { return ${hasJsx ? "<b>it's @home</b>" : `"${kind}"`}; }
console.log(kind());
`;
}

const TRACED = `${LOUD}type Gone = string;
const twice = (label: Gone) => (fn: () => string) => () => label + fn() + fn();

/* 🙂 */ @loud
@twice("in decorator")
export function traced(): Gone {
  return "in body";
}
console.log("after", traced());
`;

const SAVED_FORMS = {
  "plain.ts": TRACED,
  "bom.ts": `\uFEFF${TRACED}`,
  "crlf.ts": TRACED.replaceAll("\n", "\r\n"),
  "cr.ts": TRACED.replaceAll("\n", "\r"),
  "dossier à part/été 100%.ts": TRACED,
};

const entries = Object.fromEntries([
  ...fixtures.map(({ name, entry }) => [name, entry]),
  ...KINDS.map((kind) => [`kind-${kind}`, `kind/of-${kind}.${kind}`]),
  ...Object.keys(SAVED_FORMS).map((path, index) => [`saved-${index}`, `saved/${path}`]),
]);

const NOT_APPLIED = /main\.ts:2\b.*This decorator was not applied/;
const FROM_ESBUILD = /main\.ts:2\b.*Decorators are not valid here/;
const FROM_OXC = /main\.ts:3 .*Unexpected token/;

/** Where a host's compiler would drop the decorator, fndeco stops the build. The others reject it. */
const ERROR_FOR_SKIPPED = {
  "Rollup with @rollup/plugin-typescript": NOT_APPLIED,
  "Rollup with esbuild": FROM_ESBUILD,
  "Vite 8": FROM_OXC,
  "Vite 7": FROM_ESBUILD,
  Rolldown: FROM_OXC,
  esbuild: FROM_ESBUILD,
  "webpack with ts-loader": NOT_APPLIED,
  "Rspack with SWC": NOT_APPLIED,
};

describe.each(Object.keys(bundlers))("%s", (host) => {
  describe("in one build", () => {
    let project, result;
    beforeAll(async () => {
      project = typeScriptProject(
        {
          ...fixtureSources(),
          ...Object.fromEntries([
            ...KINDS.map((kind) => [`kind/of-${kind}.${kind}`, sourceOfKind(kind)]),
            ...Object.entries(SAVED_FORMS).map(([path, text]) => [`saved/${path}`, text]),
          ]),
        },
        {
          sourceMap: true,
          jsx: "react",
          allowJs: true,
          outDir: "out",
          lib: ["esnext", "webworker"],
        },
      );
      project.write({ "globals.d.ts": "" });
      result = await build(project, host, { entries, sourcemap: true });
    });

    test("has nothing to report", () => {
      const warnings = result.warnings.filter(({ message }) => !/circular/i.test(message));
      expect({ errors: result.errors, warnings }).toEqual({ errors: [], warnings: [] });
    });

    test.each(fixtures)("$name prints what it must", async ({ name, expected }) => {
      expect(await printed(project, name)).toBe(expected);
    });

    test.each(KINDS)("compiles a .%s file", async (kind) => {
      expect(await printed(project, `kind-${kind}`)).toBe(`${kind}!\n`);
    });

    test.each(Object.keys(SAVED_FORMS).map((path, index) => [path, `saved-${index}`]))(
      "%s runs, and maps back to its own text",
      async (path, name) => {
        expect(await printed(project, name)).toBe("after in decoratorin bodyin body!\n");
        const code = project.read(`out/${name}.js`);
        const map = new TraceMap(project.read(`out/${name}.js.map`));
        for (const needle of ['"in decorator"', '"in body"', '"after"']) {
          const { source, line, column } = originalPositionFor(map, positionOf(code, needle));
          expect({ line, column }).toEqual(positionOf(TRACED, needle));
          // Some hosts write a source as a URL, and some as a path.
          const decoded = source.replace(/(?:%[0-9A-F]{2})+/g, decodeURIComponent);
          expect(decoded.replace(/^(?:\.\.|webpack:\/\/)\//, "")).toBe(`saved/${path}`);
          expect(sourceContentFor(map, source)).toContain('@twice("in decorator")');
        }
      },
    );
  });

  test("takes preserve, include and exclude, and leaves an undecorated file that they skip", async () => {
    const project = typeScriptProject({
      "src/main.ts": `import "./skipped.js";\n${GREETING}console.log(JSON.stringify(greet.name));`,
      "src/skipped.ts": 'console.log("@skipped");\nexport {};',
    });
    const options = { preserve: false, include: "src/**", exclude: [/skipped/] };
    const job = { entries: { main: "src/main.ts" }, options };
    expect(await buildAndRun(project, host, job)).toBe('@skipped\nhi!\n""\n');
  });

  test.each([{ exclude: "**/main.ts" }, { include: /elsewhere/ }])(
    "fails the build for a decorated file that %o skips",
    async (options) => {
      const { errors } = await build(typeScriptProject({ "main.ts": GREETING }), host, { options });
      expect(errors).toHaveLength(1);
      const [{ message, file, line }] = errors;
      expect(`${file}:${line} ${message}`).toMatch(ERROR_FOR_SKIPPED[host]);
    },
  );

  test("compiles TypeScript in node_modules", async () => {
    const project = typeScriptProject({
      "main.ts": 'import "./node_modules/dependency/index.js";',
      "node_modules/dependency/index.ts": GREETING,
    });
    expect(await buildAndRun(project, host)).toBe("hi!\n");
  });

  test("reports a refusal in its own form", async () => {
    const project = typeScriptProject({
      "main.ts": `${LOUD}/* é */ @loud\nlet late = () => "hi";\nconsole.log(late());\nexport {};\n`,
    });
    const { errors } = await build(project, host);
    expect(errors).toHaveLength(1);
    const [error] = errors;
    expect(error.message).toContain("A decorator cannot be applied to `let`");
    expect(error.file).toMatch(/main\.ts$/);
    if (/pack/.test(host)) {
      expect(error.message).toMatch(/main\.ts:2:9: [^]*> 2 \| \/\* é \*\/ @loud/);
      expect(error.message).not.toMatch(/\bat .*\.js:\d/);
    } else {
      // esbuild counts bytes.
      expect(error).toMatchObject({ line: 2, column: host === "esbuild" ? 9 : 8 });
      expect(error.frame).toContain("/* é */ @loud");
      expect(project.exists("out/main.js")).toBe(false);
    }
  });
});

describe.each(Object.keys(bundlers).filter((host) => !/typescript|ts-loader/.test(host)))(
  "%s",
  (host) => {
    test("loads the parser only where the scanner gives way", async () => {
      const project = typeScriptProject({
        "main.ts":
          '/** @see a@b */\nimport "./node_modules/@scope/big/index.js";\nconsole.log("@");',
        // As in many large libraries.
        "node_modules/@scope/big/index.js": 'console.log(/a@b/.test("a@b"));',
        "decorated.ts": `import "./main.ts";\n${GREETING}`,
        "escaped.ts": `${GREETING}\nconst \\u0061 = 1;`,
      });
      const usual = await build(project, host, { entries: { main: "decorated.ts" } });
      expect(usual).toMatchObject({ errors: [], hasLoadedParser: false });
      expect(await printed(project)).toMatch(/^true\n@\n./);
      const job = { entries: { main: "escaped.ts" } };
      expect(await build(project, host, job)).toMatchObject({ errors: [], hasLoadedParser: true });
    });
  },
);
