// The editor must show the errors that a real tspc prints, and no others.
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { fixtureSources } from "../support/fixtures.js";
import { createProject, installed } from "../support/project.js";
import { DECORATORS } from "./shared-editor.js";
import { Editor, TOOLCHAINS, tsconfig } from "./tsserver.js";

const IMPORT = 'import { cached, keep, later, tag } from "./decorators.js";\n';

const TYPE_ERRORS = {
  "decorators.ts": DECORATORS,
  "main.ts": `${IMPORT}
const forText = (fn: (text: string) => void) => fn;

@forText
export function misfit(size: number) {
  const unused: string = size;
}

@tag(1)
@missing
@later
export function load(id: number) {
  return id;
}

early();
@keep
function early() {}

// @ts-expect-error: it is no decorator
@(1)
export function silenced() {}

// @ts-expect-error: nothing is wrong
@keep
export function loud() {}

export function pick(value: string): string;
export function pick(value: number): boolean;
@forText
export function pick(value: string) {
  return value;
}

@cached
export function circular(value) {
  return circular(value);
}

@keep
export default function (size: number): string {
  return size;
}
`,
  "user.ts": `import sized, { load, misfit, pick } from "./main.js";
export const id: number = misfit("1");
sized();
load = pick;
`,
  "script.js": `import { later } from "./decorators.js";
/** @param {Missing} size */
@later
export function double(size, extra) {
  return size;
}
/** @type {number} */
export const doubled = double(1, 2);
`,
};

const REFUSED = {
  "decorators.ts": DECORATORS,
  "main.ts": `import { keep } from "./decorators.js";
@keep
export let changing = () => 1;
@keep
export declare function ambient(): void;
@keep
export function fine() {}
@keep
export async function action() { "use server"; }
`,
  "script.js": 'import { keep } from "./decorators.js";\n@keep\nexport const value = 1;\n',
};

describe.each(TOOLCHAINS)("TypeScript $version", ({ toolchain }) => {
  /** Both lists, sorted, in tsc's words. */
  async function errorsOf(files, options) {
    const packages = { typescript: installed("typescript", toolchain) };
    const config = tsconfig({ checkJs: true, noUnusedLocals: true, noEmit: true, ...options });
    const project = createProject({ "tsconfig.json": config, ...files }, { packages });
    const build = project.node(
      join(installed("ts-patch", toolchain), "bin", "tspc.js"),
      "--pretty",
      "false",
    );
    const editor = new Editor(project, { toolchain });
    onTestFinished(() => editor.close());

    const names = Object.keys(files).filter((name) => /\.[jt]s$/.test(name));
    await editor.open(...names);
    const shown = [];
    for (const name of names) {
      for (const { start, code, text } of await editor.diagnostics(name)) {
        // The warnings are the editor's own, and must not fail a build.
        if ([99100, 99101, 99102].includes(code)) continue;
        shown.push(`${name}(${start.line},${start.offset}): error TS${code}: ${text}`);
      }
    }
    const { stdout, stderr } = await build;
    expect(stderr).toBe("");
    const printed = stdout
      .replaceAll("\r\n", "\n")
      .trim()
      .split(/\n(?! )/)
      .filter(Boolean);
    return { editor, shown: shown.sort(), printed: printed.sort() };
  }

  test("type errors, with their related places", async () => {
    const { editor, shown, printed } = await errorsOf(TYPE_ERRORS);
    expect(shown).toEqual(printed);
    expect(printed.length).toBeGreaterThanOrEqual(15);

    const related = async (name) =>
      (await editor.diagnostics(name)).flatMap(({ relatedInformation = [] }) =>
        relatedInformation.map(({ span }) => editor.describe(span)),
      );
    expect(await related("main.ts")).toContain("main.ts:19:10 early");
    expect(await related("user.ts")).toContain("main.ts:42:26 size: number");
  });

  test("refusals", async () => {
    const { shown, printed } = await errorsOf(REFUSED);
    expect(shown).toEqual(printed);
    expect(printed.map((line) => /TS\d+/.exec(line)[0])).toEqual([
      "TS99004",
      "TS99001",
      "TS99017",
      "TS99002",
    ]);
  });

  test("errors of declaration files", async () => {
    const files = {
      "main.ts": "const keep = <F>(fn: F): F => fn;\n@keep\nexport function f(): void {}\n",
    };
    const options = {
      checkJs: false,
      noEmit: false,
      declaration: true,
      isolatedDeclarations: true,
      outDir: "out",
    };
    const { shown, printed } = await errorsOf(files, options);
    expect(shown).toEqual(printed);
    expect(printed).toEqual([expect.stringMatching(/^main.ts\(3,17\).*isolatedDeclarations/)]);
  });

  test("the fixtures have none", async () => {
    const globals = "declare const console: { log(...values: unknown[]): void };\n";
    const { shown, printed } = await errorsOf(
      { ...fixtureSources(), "globals.d.ts": globals },
      { noUnusedLocals: false },
    );
    expect({ shown, printed }).toEqual({ shown: [], printed: [] });
  });
});
