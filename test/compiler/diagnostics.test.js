import { stripVTControlCharacters } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { CLEAN, compilers, DECORATORS, errorsIn } from "./compilers.js";

const FAULTY = `import { later, numeric, pass, textual } from "./decorators.js";
early();
@pass function early() {}
@numeric
@textual
export function outerMisfit(s: string) { return s; }
@pass
  @numeric
export function innerMisfit(s: string) { return s; }
@later export function body(n: number) { const text: string = n; return text; }
@missing @pass(1) export function wrongDecorators() {}
@((fn: unknown) => fn) export function implicit(n) { return n; }
export function over(a: string): string;
export function over(a: boolean): boolean;
@textual @numeric
export function over(a: string) { return a; }
@pass export function incomplete(): number {}
export const sync: string = body(1);
@pass export function untyped(a: string);
export function untyped(a: string) { return a; }
`;

const FAULTS = [
  "(2,1) TS2448",
  "(2,1) TS2454",
  "(4,1) TS2345",
  "(8,3) TS2345",
  "(10,48) TS2322",
  "(11,2) TS2304",
  "(11,10) TS2345",
  "(11,16) TS2345",
  "(12,49) TS7006",
  "(14,17) TS2394",
  "(15,1) TS2345",
  "(15,10) TS2345",
  "(17,37) TS2355",
  "(18,14) TS2322",
  "(19,23) TS7010",
].map((fault) => `src/a.ts${fault}`);

const SILENCED = `import { numeric, pass, textual } from "./decorators.js";
/** Documented. */
// @ts-expect-error
@numeric
@textual
export function outer(s: string) { return s; }
@pass
// @ts-expect-error
@numeric
// @ts-expect-error
export function inner(s: string, loose) { return s + loose; }
/** Documented. */
// @ts-expect-error
@pass export function oneLine(loose) { return loose; }
// @ts-expect-error
export function over(a: boolean): boolean;
export function over(a: string): string;
// @ts-expect-error
@numeric
export function over(a: string) { return a; }
`;

describe.each(compilers)("$name", (compiler) => {
  const projectWith = (text, options) =>
    compiler.project({ "src/decorators.ts": DECORATORS, "src/a.ts": text }, options);
  const statusWithoutFndeco = async (text, ...args) =>
    (await projectWith(text).plainTsc(...args)).status;
  const TYPE_ERROR = 'export const n: number = "";';

  describe("type errors", () => {
    let project;
    beforeAll(() => void (project = projectWith(FAULTY)));

    test.each([["--noEmit"], ["--noEmitOnError"], ["--sourceMap"]])(
      "stand where the user wrote them, with tsc's exit code, under %s",
      async (flag) => {
        const result = await project.compile(flag);
        expect(errorsIn(result)).toEqual(FAULTS);
        expect(result.stdout).toContain("'untyped', which lacks return-type annotation");
        expect(result.stdout).not.toContain("fndeco");
        expect(result.status).toBe(await statusWithoutFndeco(TYPE_ERROR, flag));
        expect(project.exists("out/a.js")).toBe(flag === "--sourceMap");
      },
    );

    test("quote the user's source under --pretty, related information too", async () => {
      const { stdout } = await project.compile("--noEmit", "--pretty");
      const text = stripVTControlCharacters(stdout);
      expect(text).toContain("8   @numeric\n    ~~~~~~~~\n");
      expect(text).toMatch(/src\/a.ts:3:16.*\n +3 @pass function early\(\) \{\}\n {21}~~~~~\n/);
      expect(text).not.toMatch(/fndeco|\._/);
    });
  });

  test("@ts-expect-error works above a decorator, and is reported when unused", async () => {
    const project = projectWith(SILENCED);
    expect(await project.compile("--noEmit")).toMatchObject(CLEAN);
    project.write({ "src/a.ts": `${SILENCED}  // @ts-expect-error\n@pass function fine() {}` });
    expect(errorsIn(await project.compile("--noEmit"))).toEqual(["src/a.ts(21,3) TS2578"]);
  });

  test("a refusal is a diagnostic that nothing silences, and its file is not written", async () => {
    const project = projectWith(
      `import { pass } from "./decorators.js";\n// @ts-ignore\n  @pass export let f = () => 1;\n@pass function g() {}`,
    );
    project.write({ "src/b.ts": "// @ts-nocheck\nexport const o = { @pass m: 1 };" });
    for (const flags of [["--noEmitOnError"], ["--noCheck"], []]) {
      const result = await project.compile(...flags);
      expect(errorsIn(result)).toEqual(["src/a.ts(3,3) TS99004", "src/b.ts(2,20) TS99007"]);
      expect(result.stdout).toContain("Write `const` or a function declaration.");
      expect(result.status).not.toBe(0);
      expect([project.exists("out/a.js"), project.exists("out/b.js")]).toEqual([false, false]);
    }
  });

  test("a syntax error in a decorated file stands where it is", async () => {
    const project = projectWith("declare const d: any;\n@d @d export function f() { return (1; }");
    const result = await project.compile();
    expect(errorsIn(result)).toEqual(["src/a.ts(2,38) TS1005"]);
    expect(project.exists("out/a.js")).toBe(false);
  });

  test("an error in JSDoc is reported once", async () => {
    const project = compiler.project(
      {
        "src/decorators.ts": DECORATORS,
        "src/a.js": `import { pass } from "./decorators.js";\n/** @param {Nope} a */\n@pass\nexport function f(a) { return a; }`,
      },
      { allowJs: true, checkJs: true },
    );
    expect(errorsIn(await project.compile())).toEqual(["src/a.js(2,13) TS2304"]);
  });

  test("positions are the same however the file was saved", async () => {
    const text = `import { numeric } from "./decorators.js";\n/*🙂*/ @numeric\nexport function é(s: string) { return s; }`;
    const project = projectWith(text);
    const saved = {
      "b-bom": `\uFEFF${text}`,
      "c-crlf": text.replaceAll("\n", "\r\n"),
      "d-cr": text.replaceAll("\n", "\r"),
      "e-utf16": Buffer.from(`\uFEFF${text}`, "utf16le"),
      "f-utf16be": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    };
    for (const [name, content] of Object.entries(saved))
      project.write({ [`src/${name}.ts`]: content });
    expect(errorsIn(await project.compile("--noEmit"))).toEqual(
      ["a", ...Object.keys(saved)].map((name) => `src/${name}.ts(2,8) TS2345`),
    );
  });
});
