import { beforeAll, describe, expect, test } from "vitest";
import { filesIn } from "../setup/support.js";
import { createProject, installed } from "../support/project.js";
import { eject, tsconfigWith } from "./support.js";

const GLOBALS = `declare function d<F>(fn: F): F;
declare function b(n: number): <F>(fn: F) => F;
declare function route(handler: (request: { id: number }) => string): void;
declare function labelled<F>(fn: F): F & { label?: string };
declare function require(name: string): unknown;
`;

/** Each file before and after. One without an "after" stays as it is. */
const FILES = {
  "documented.ts": [
    `/** Above. */\n@d\n@b(1) // Why.\n/** Between. */\nexport async function f() {\n  return \`a\n b\`;\n}\n`,
    `/** Above. */\n// Why.\n/** Between. */\nexport const f = d(b(1)(async function f() {\n  return \`a\n b\`;\n}));\n`,
  ],
  "default.ts": [
    `@d\nexport default function f() {}\n`,
    `const f = d(function f() {});\nexport default f;\n`,
  ],
  "unread.ts": [
    `export {};\n@route\nfunction home(request) {\n  return \`\${request.id}\`;\n}\n`,
    `export {};\nroute(function home(request) {\n  return \`\${request.id}\`;\n});\n`,
  ],
  "read-by-a-type.ts": [
    `@d\nfunction f() {}\nexport type F = typeof f;\n`,
    `const f = d(function f() {});\nexport type F = typeof f;\n`,
  ],
  "assigned.js": [
    `@d\nexport function f() {}\nf = d(f);\n`,
    `export let f = d(function f() {});\nf = d(f);\n`,
  ],
  "generic.tsx": [
    `@d\nexport function f<T>(a: T): T { return f(a); }\n@d\nexport const g = <T,>(a: T) => a;\n`,
    `export const f = d(function <T>(a: T): T { return f(a); });\nexport const g = d(<T,>(a: T) => a);\n`,
  ],
  "asserts.ts": [
    `@d\nexport function check<T>(a: T, note = "no"): asserts a { void [a, note]; }\ncheck(1);\n`,
    `export const check: <T>(a: T, note?: string) => asserts a = d(function check<T>(a: T, note = "no"): asserts a { void [a, note]; });\ncheck(1);\n`,
  ],
  "overloads.ts": [
    `/** One. */\nexport function f(a: 1): 1;\n/**\n * Two.\n */\nexport function f(a: 2): 2;\n// Both.\n@d\nexport function f(a: number) {\n  return a;\n}\n`,
    `/** One. */\n// Both.\nexport const f = d(function f(a: number) {\n  return a;\n} as {\n  (a: 1): 1;\n  /**\n   * Two.\n   */\n  (a: 2): 2;\n});\n`,
  ],
  "known-property.ts": [
    `@labelled\nexport function f() {}\nf.label = "a";\n`,
    `export const f = labelled(function f() {});\nf.label = "a";\n`,
  ],
  "pure.ts": [
    `/* @__PURE__ */\n@d\n@d\nexport function f() {}\n`,
    `export const f = /* @__PURE__ */ d(/* @__PURE__ */ d(function f() {}));\n`,
  ],
  "typed.js": [
    `// @ts-check\n/** @param {number} n */\n@d\nexport function f(n) {\n  return n;\n}\n`,
    `// @ts-check\nexport const f = d(\n/** @param {number} n */\nfunction f(n) {\n  return n;\n});\n`,
  ],
  "no-semicolons.ts": [
    `export const n = 1\n@d\nexport default function f() {}\n@d\nexport const g = () => {}\n[n].join()\n`,
    `export const n = 1\nconst f = d(function f() {})\nexport default f\nexport const g = d(() => {});\n[n].join()\n`,
  ],
  "required.ts": [
    `import "fndeco/required";\n\n@d\nexport function f() {}\n`,
    `export const f = d(function f() {});\n`,
  ],
  "required-alone.ts": [
    `import "fndeco/required";\nlet n;\nvoid n;\n`,
    `export {};\nlet n;\nvoid n;\n`,
  ],
  "required-between.cjs": [
    `let n = d\nrequire(/* Why. */ "fndeco/required");\n[n].join()\n`,
    `let n = d\n/* Why. */\n;\n[n].join()\n`,
  ],
  "required-still.ts": [
    `import "fndeco/required";\n@d\nexport function f() {}\n@b(g.length)\nexport function g() {}\n`,
    `import "fndeco/required";\nexport const f = d(function f() {});\n@b(g.length)\nexport function g() {}\n`,
  ],
  "members.ts": [
    `export const a = {\n  /** Saves. */\n  @d\n  @b(1)\n  async save(n: number) {\n    return n;\n  },\n  @d // Why.\n  *all() {},\n  @d own: function own() {},\n};\n`,
    `export const a = {\n  /** Saves. */\n  save: d(b(1)(async function (n: number) {\n    return n;\n  })),\n  all: d(// Why.\n  function* () {}),\n  own: d(function own() {}),\n};\n`,
  ],
  "inline.ts": [
    `import "fndeco/required"\nroute(@d (request) => \`\${request.id}\`)\n@d\nconst f = @b(1) () => {}\n[f].join()\n@d\nexport default () => {}\n`,
    `route(d((request) => \`\${request.id}\`))\nconst f = d(b(1)(() => {}));\n[f].join()\nexport default d(() => {})\n`,
  ],
  "calls-at-once.ts": [
    `type Decorator = (fn: () => unknown) => () => unknown;\nexport const now = (): Decorator => (fn) => (fn.call(null), fn);\n`,
  ],
  "called-at-once.ts": [
    `import { tap } from "fndeco/runtime";\nimport { now } from "./calls-at-once.js";\n@now()\nexport function f(): unknown { return f; }\n@tap((fn) => fn())\nexport function g(): unknown { return g; }\n`,
  ],
  "class.ts": [`export class A {\n  @d\n  m() {}\n}\n`],
  "refused.ts": [`@d\nexport function f() {}\n@d\nexport let g = () => {};\n`],
  "generated.ts": [`// @generated\n@d\nexport function f() {}\n`],
  "owner.ts": [`@d\nexport function f() {}\nf.extra = 1;\n`],
  "guard.ts": [
    `type Check = (a: unknown) => asserts a;\n@d\nexport const check: Check = (a) => void a;\n`,
  ],
  "guarded.ts": [`import { check } from "./guard.js";\ncheck(1);\n`],
  "wrong-already.ts": [
    `@d\nexport function f(): number { return ""; }\n`,
    `export const f = d(function f(): number { return ""; });\n`,
  ],
};

const SAVED = {
  "as written": (text) => Buffer.from(text),
  "with a byte-order mark and CRLF": (text) =>
    Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
  "in UTF-16 with CR": (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r")}`, "utf16le"),
};

describe.each(Object.entries(SAVED))("files saved %s", (_, save) => {
  let plan, files;
  beforeAll(async () => {
    const project = createProject({
      "tsconfig.json": tsconfigWith({ noUnusedLocals: true, jsx: "preserve", allowJs: true }),
      "globals.d.ts": GLOBALS,
      ...Object.fromEntries(Object.entries(FILES).map(([name, [text]]) => [name, save(text)])),
    });
    plan = await eject(project);
    files = filesIn(project);
  });

  test.each(Object.entries(FILES))("%s", (name, texts) => {
    expect(files[name]).toBe(save(texts.at(-1)).toString("latin1"));
  });

  test("names what it leaves, and what the user should look at", () => {
    expect(plan.left.toSorted()).toEqual([
      expect.stringMatching(/^called-at-once.ts:3:1: f\. .*while they run/),
      expect.stringMatching(/^called-at-once.ts:5:1: g\. .*while they run/),
      "generated.ts: The whole file, because it is generated, or ignored by Git.",
      expect.stringMatching(/^guard.ts:2:1: check\. .*TS2775/),
      expect.stringMatching(/^owner.ts:1:1: f\. .*TS2339/),
      expect.stringMatching(/^refused.ts:3:1: The whole file\. .*`let`/),
      expect.stringMatching(/^required-still.ts:3:1: g\. .*while they run/),
    ]);
    expect(plan.nameless).toEqual([
      "generic.tsx:1:1: f",
      "generic.tsx:3:1: g",
      "inline.ts:3:1: f",
      "inline.ts:4:11: f",
      "inline.ts:6:1: default",
      "members.ts:3:3: save",
      "members.ts:8:3: all",
      "no-semicolons.ts:4:1: g",
    ]);
    expect(plan.reachable).toEqual(["generic.tsx:1:1: f"]);
  });
});

describe("components", () => {
  const vue = (shared, own) =>
    `<script lang="ts">\n${shared}\n</script>\n<script setup lang="ts">\n${own}\n</script>\n<template><a @click="go" /></template>\n`;
  const svelte = (code) => `<script>\n  ${code}\n</script>\n<a onclick={go}>a</a>\n`;
  const files = {
    "tsconfig.json": tsconfigWith({ noUnusedLocals: true }),
    "globals.d.ts": GLOBALS,
    "A.vue": vue("@d\nexport function f() {}", 'import "fndeco/required";\n@d\nfunction go() {}'),
    "B.svelte": svelte("@d\n  function go() {}"),
    "C.vue": vue("", "@d\nlet go;"),
  };

  test("each script is ejected, and keeps the names that the template may read", async () => {
    const packages = {
      vue: installed("vue", "template-vue"),
      svelte: installed("svelte", "template-svelte"),
    };
    const project = createProject(files, { packages });
    const { left } = await eject(project);
    expect(left).toEqual([expect.stringMatching(/^C.vue:5:1: The whole file/)]);
    expect(project.read("A.vue")).toBe(
      vue("export const f = d(function f() {});", "const go = d(function go() {});"),
    );
    expect(project.read("B.svelte")).toBe(svelte("const go = d(function go() {});"));
  });

  test("one whose compiler is missing is named", async () => {
    const { left } = await eject(createProject({ "B.svelte": files["B.svelte"] }));
    expect(left).toEqual([expect.stringMatching(/^B.svelte: .*compiler.*not installed/)]);
  });
});
