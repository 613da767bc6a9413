import { describe, expect, test } from "vitest";
import { originOf, positionOf } from "../support/positions.js";
import { CLEAN, compilers, DECORATORS, PLUGIN } from "./compilers.js";

const SOURCE = `import { cached, later, pass } from "./decorators.js";

/** Insists on text. */
@pass
export function assertText(value: unknown): asserts value is string {
  void value;
}

/** Takes text. */
export function echo(value: string): string;
/**
 * Takes a number.
 */
export function echo(value: number): number;
@cached
export function echo(value: unknown) {
  return value;
}

export namespace Space {
  @pass export function stop(): never { throw new RangeError(); }
}

/**
 * Always fails.
 * @deprecated
 */
@later @pass export function boom(reason: string) { throw new Error(reason); }

@later
/** Documented below. */
export function below() {}

export const afterwards = 1;
await boom("bang");
`;

const sources = { "src/decorators.ts": DECORATORS, "src/a.ts": SOURCE };

describe.each(compilers)("$name", (compiler) => {
  test("declarations have the function's name and JSDoc, and a map that leads to it", async () => {
    const project = compiler.project(sources, { declaration: true, declarationMap: true });
    expect(await project.compile()).toMatchObject(CLEAN);
    const text = project.read("out/a.d.ts");
    const squeezed = text.replace(/\s+/g, " ");
    for (const expected of [
      "/** Insists on text. */ export declare const assertText: (value: unknown) => asserts value is string;",
      "/** Takes text. */ (value: string): string; /** * Takes a number. */ (value: number): number;",
      "const stop: () => never;",
      "@deprecated */ export declare const boom: (reason: string) => Promise<void>;",
      "/** Documented below. */ export declare const below: () => Promise<void>;",
    ]) {
      expect(squeezed).toContain(expected);
    }
    expect(text).not.toContain("fndeco");

    const map = project.read("out/a.d.ts.map");
    expect(JSON.parse(map).sources).toEqual(["../src/a.ts"]);
    for (const name of ["assertText", "echo", "Space", "stop", "boom", "afterwards"]) {
      expect(originOf(map, text, name), name).toEqual(positionOf(SOURCE, name));
    }
  });

  test.each([
    ["external", { sourceMap: true, inlineSources: true }],
    ["inline", { inlineSourceMap: true, inlineSources: true }],
  ])("an %s source map leads to the original", async (kind, options) => {
    const project = compiler.project(sources, options);
    expect(await project.compile()).toMatchObject(CLEAN);
    const code = project.read("out/a.js");
    const map =
      kind === "external"
        ? project.read("out/a.js.map")
        : Buffer.from(code.split("base64,")[1], "base64").toString();
    expect(JSON.parse(map)).toMatchObject({ sources: ["../src/a.ts"], sourcesContent: [SOURCE] });
    for (const token of ["void value", "return value", "new RangeError", "boom", "afterwards"]) {
      expect(originOf(map, code, token), token).toEqual(positionOf(SOURCE, token));
    }
    const decorator = positionOf(SOURCE, "later @pass");
    expect(originOf(map, code, "later(")).toEqual(decorator);

    const { stderr } = await project.node("--enable-source-maps", "out/a.js");
    const { line, column } = positionOf(SOURCE, "new Error");
    expect(stderr).toContain(`at boom (${project.path("src/a.ts")}:${line}:${column + 1})`);
  });

  test("with preserve off the output is the plain nested call", async () => {
    const project = compiler.project(
      {
        "src/a.ts": `declare const a: any, b: any, c: any;\n@a @b(1) @c\nexport function f(n: number) { return n; }`,
      },
      { plugins: [{ ...PLUGIN, preserve: false }] },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(project.read("out/a.js")).toBe(
      "export let f = function (n) { return n; };\nf = a(b(1)(c(f)));\n",
    );
  });

  test("every file kind runs, with const enums and type-only names removed", async () => {
    const body = (kind) => `import { tag } from "./tag.cjs";
      @tag export function f() { return ${kind.endsWith("x") ? "<b />" : `"${kind}"`}; }
      const React = { createElement: () => "${kind}" }; void React;`;
    const kinds = { ts: "js", tsx: "js", mts: "mjs", cts: "cjs", js: "js", jsx: "js", mjs: "mjs" };
    const project = compiler.project(
      {
        ...Object.fromEntries(
          Object.keys(kinds).map((kind) => [`src/${kind}.${kind}`, body(kind)]),
        ),
        "src/cjs.cjs": `const { tag } = require("./tag.cjs");\n@tag function f() { return "cjs"; }\nexports.f = f;`,
        "src/tag.cts": "export const tag = (fn: () => unknown) => () => `<${fn()}>`;",
        "src/kinds.ts": "export const enum Level { High = 3 }\nexport interface Shape {}",
        "src/main.ts": `import { Level, Shape } from "./kinds.js";
          ${Object.entries({ ...kinds, cjs: "cjs" })
            .map(([kind, output]) => `import { f as ${kind} } from "./${kind}.${output}";`)
            .join("\n")}
          export { Shape };
          @((fn: () => number) => fn() + Level.High) function level() { return Level.High; }
          console.log(ts(), tsx(), mts(), cts(), js(), jsx(), mjs(), cjs(), level);`,
      },
      { allowJs: true, jsx: "react", noImplicitAny: false },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await project.node("out/main.js")).toMatchObject({
      stderr: "",
      stdout: "<ts> <tsx> <mts> <cts> <js> <jsx> <mjs> <cjs> 6\n",
    });
  });

  test.each([
    ["standard", {}, "function ClassDecoratorContext"],
    [
      "experimental",
      { experimentalDecorators: true, emitDecoratorMetadata: true },
      "function Date",
    ],
  ])("%s class decorators work in the same file", async (kind, options, printed) => {
    const project = compiler.project(
      {
        "src/a.ts": `let seen = "";
          Object.assign(Reflect, { metadata: (key: string, types: { name: string }[]) => () => {
            if (key === "design:paramtypes") seen = types[0].name;
          } });
          function mark(_: unknown, context?: { kind: string }) { if (context) seen = "ClassDecoratorContext"; }
          const wrap = (fn: (n: number) => string) => () => "function " + fn(1);
          @wrap function describe(_: number) { return seen; }
          @mark class Service { constructor(readonly when: Date) {} }
          console.log(describe());
          export { Service };`,
      },
      options,
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await project.node("out/a.js")).toMatchObject({ stdout: `${printed}\n` });
  });

  test("an old target and noEmitHelpers keep the names", async () => {
    const project = compiler.project(
      {
        "package.json": {},
        "src/decorators.ts": DECORATORS,
        "src/a.ts": `import { withUser } from "./decorators.js";
          @withUser export function f(user: string, n: number) { return user + n ** 2; }
          console.log(f(3), f.name, f.length);`,
        "src/globals.d.ts": "declare var console: { log(...values: unknown[]): void };",
      },
      { target: "es2015", noEmitHelpers: true },
    );
    expect(await project.compile()).toMatchObject(CLEAN);
    expect(await project.node("out/a.js")).toMatchObject({ stdout: "user9 f 2\n" });
  });
});
