// A file as people save it gives the result and the positions of the clean file.
import { join } from "node:path";
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { transform } from "fndeco";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { errorsIn, tspc6 } from "./compiler/compilers.js";
import { originOf, positionOf } from "./support/positions.js";
import { createProject, root } from "./support/project.js";

const CLEAN = `// An ordinary first line.
const twice = (fn: (n: number) => number) => (n: number) => fn(fn(n));
const add = (step: number) => (fn: (n: number) => number) => (n: number) => fn(n) + step;
const text = \`one
two\`;
/* -- */ @twice // outer
@add(100)
export function grow(n: number): number {
  /* -- */ @add(20)
  const inner = (m: number) => m + 3;
  return inner(n);
}
console.log(grow(0), grow.name.length, text.length);
`;
const PRINTED = "246 4 7\n";
const LANDMARKS = ["100", "20", "return inner", "console"];

const refused = (text) => text.replace("const inner", "let inner");
const REFUSED_AT = { line: 9, column: 12 };
const mistyped = (text) => text.replace("add(20)", "add('')");
const MISTYPED_AT = "(9,17) TS2345";

function mixLineEnds(text) {
  let count = 0;
  return text.replaceAll("\n", () => ["\r\n", "\n", "\r"][count++ % 3]);
}

// Each keeps the line and the column of everything that is looked up.
const TEXTS = {
  clean: (text) => text,
  "byte-order mark": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "mixed line ends": mixLineEnds,
  "no final newline": (text) => text.trimEnd(),
  "final comment, no newline": (text) => `${text}// end`,
  tabs: (text) => text.replaceAll(" ", "\t"),
  "non-ASCII names": (text) =>
    text.replaceAll("grow", "größ").replaceAll("add", "加える").replaceAll("twice", "𝒯wic"),
  emoji: (text) => text.replaceAll("--", "😀"),
  shebang: (text) => text.replace(/.*/, "#!/usr/bin/env node"),
  "shebang, mark and CRLF": (text) => TEXTS["byte-order mark"](TEXTS.CRLF(TEXTS.shebang(text))),
};

const utf16 = (text) => Buffer.from(`\uFEFF${TEXTS.emoji(TEXTS.CRLF(text))}`, "utf16le");
const FILES = {
  ...TEXTS,
  "UTF-16 LE": utf16,
  "UTF-16 BE": (text) => utf16(text).swap16(),
};

const pathOf = (name) => `src/mes données/${name.replaceAll(",", "")} é.ts`;
const savedAs = (change) =>
  Object.fromEntries(
    Object.entries(FILES).map(([name, save]) => [pathOf(name), save(change(CLEAN))]),
  );

function expectCleanPositions(code, map) {
  const spaced = code.replaceAll("\t", " ");
  for (const landmark of LANDMARKS) {
    expect(originOf(map, spaced, landmark), landmark).toEqual(positionOf(CLEAN, landmark));
  }
}

describe("transform()", () => {
  describe.each(Object.entries(TEXTS))("%s", (_, save) => {
    test("runs, and maps to the clean positions", async () => {
      const { code, map } = transform(save(CLEAN), "a.ts");
      expectCleanPositions(code, map);
      const project = createProject({ "a.js": ts.transpile(code, { target: "es2022" }) });
      expect(await project.node("a.js")).toMatchObject({ stderr: "", stdout: PRINTED });
    });

    test("is refused at the clean position", () => {
      expect(() => transform(save(refused(CLEAN)), "a.ts")).toThrow(
        expect.objectContaining(REFUSED_AT),
      );
    });
  });

  test("a byte-order mark does not shift the first line", () => {
    const mappings = (text) => decodedMappings(new TraceMap(transform(text, "a.ts").map));
    expect(mappings("\uFEFF@d function f() {}")).toEqual(mappings("@d function f() {}"));
    expect(() => transform("\uFEFF@d let f;", "a.ts")).toThrow("a.ts:1:1: ");
  });

  test.each([
    ["/home/zoé/mon projet/le café.ts", "le café.ts"],
    ["C:\\Users\\Zoé\\My Project\\main.ts", "main.ts"],
    ["C:/Users/a.tsx/main.ts", "main.ts"],
    ["\\\\server\\share\\MAIN.TS", "MAIN.TS"],
  ])("takes the id %s", (id, source) => {
    const { code, map } = transform(CLEAN, "a.ts");
    expect({ ...transform(CLEAN, id) }).toEqual({ code, map: { ...map, sources: [source] } });
    expect(() => transform(refused(CLEAN), id)).toThrow(`${id}:9:12: `);
  });
});

describe("tspc", () => {
  const compile = async (change) => {
    const project = tspc6.project(savedAs(change), { sourceMap: true });
    return { project, ...(await project.compile()) };
  };
  // `errorsIn` takes paths without spaces.
  const errorsOf = ({ stdout }, name) =>
    errorsIn({ stdout: stdout.replaceAll(pathOf(name), "this") }).filter((each) =>
      /^this/.test(each),
    );

  let sound, withRefusal, withTypeError;
  beforeAll(async () => {
    sound = await compile((text) => text);
    withRefusal = await compile(refused);
    withTypeError = await compile(mistyped);
  });

  test.each(Object.keys(FILES))("%s", async (name) => {
    const { project, stdout } = sound;
    const output = pathOf(name).replace(/^src(.*)ts$/, "out$1js");
    expect(stdout).toBe("");
    expect(await project.node(output)).toMatchObject({ stderr: "", stdout: PRINTED });
    expectCleanPositions(project.read(output), project.read(`${output}.map`));
    expect(errorsOf(withRefusal, name)).toEqual(["this(9,12) TS99004"]);
    expect(errorsOf(withTypeError, name)).toEqual([`this${MISTYPED_AT}`]);
  });
});

describe.each(Object.entries(FILES))("the command, %s", (name, save) => {
  const fndeco = (command, text) =>
    createProject({ [pathOf(name)]: save(text) }).node(
      join(root, "dist/src/cli/main.js"),
      command,
      pathOf(name),
    );

  test("run prints the same, and its stack has the clean position", async () => {
    const failing = CLEAN.replace("text.length);", "text.length);\nthrow new Error();");
    const { stdout, stderr } = await fndeco("run", failing);
    expect(stdout).toBe(PRINTED);
    expect(decodeURI(stderr)).toContain(`${pathOf(name)}:14:7`);
  });

  test("print shows a program that prints the same", async () => {
    const { stdout } = await fndeco("print", CLEAN);
    const project = createProject({ "a.js": ts.transpile(stdout, { target: "es2022" }) });
    expect(await project.node("a.js")).toMatchObject({ stderr: "", stdout: PRINTED });
  });

  test("print refuses at the clean position", async () => {
    const { status, stderr } = await fndeco("print", refused(CLEAN));
    expect(status).toBe(1);
    expect(stderr).toContain(" é.ts:9:12: A decorator cannot be applied to `let`");
  });
});
