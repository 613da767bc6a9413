// What generated names must not do: stand free in a function that is sent as text, or be in an error.
import { runInNewContext } from "node:vm";
import { transform } from "fndeco";
import { createTransformer } from "fndeco/transformer";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { FORMS } from "../support/fixtures.js";
import { createProject } from "../support/project.js";

const asTree = (target) => (source) =>
  ts.transpileModule(source, {
    compilerOptions: { target, ignoreDeprecations: "6.0" },
    transformers: { before: [createTransformer({ typescript: ts })] },
  }).outputText;

const OUTPUTS = [
  ["the hand-written call", wrappedByHand],
  ["tsc's emitter", asTree("es2022")],
  ["tsc's emitter for ES5", asTree("es5")],
  ...FORMS.flatMap((form) =>
    [true, false].map((preserve) => [
      `the ${form} form, preserve: ${preserve}`,
      (source) => transform(source, "a.js", { form, preserve }).code,
    ]),
  ),
];

const LOUD = 'const loud = (fn) => (n) => fn(n) + "!";';
const SAY = '@loud\nfunction say(n) { return n ? say(n - 1) : "x"; }\n';

describe.each(OUTPUTS)("%s", (_, compile) => {
  /** Runs the text of the program's `sent` where no other name exists. */
  const elsewhere = (source, call) =>
    runInNewContext(`const sent = ${runInNewContext(`${compile(source)}\n;sent`)}; ${call}`);

  test.each([
    ["its body", `${SAY}return say(1);`],
    ["a block", `if (true) {\n${SAY}return say(1); }`],
    ["a function inside it", `return (() => {\n${SAY}return say(1); })();`],
    [
      "a later clause",
      `switch (2) { case 1:\n@loud\nfunction no() {}\ncase 2:\n${SAY}return say(1); }`,
    ],
    ["a body that uses it above", `const all = [() => say(1)];\n${SAY}return all[0]();`],
  ])("a function can be sent as text with a decorated one in %s", (_, body) => {
    const source = `${LOUD}\n@loud\nfunction beside() {}\nfunction sent() { ${LOUD}\n${body} }`;
    expect(elsewhere(source, "sent()")).toBe("x!!");
  });

  // `wrappedByHand` knows only declarations.
  if (compile !== wrappedByHand)
    test.each([
      ["its body", `function () { ${LOUD} return (@loud () => "x")(); }`],
      [
        "a member",
        `function () { ${LOUD} const k = "m"; return { @loud [k]() { return "x"; } }.m(); }`,
      ],
      ["its one expression", `() => ({ @((fn) => () => fn() + "!") m() { return "x"; } }).m()`],
    ])("a function can be sent as text with an inline one in %s", (_, sent) => {
      const source = `${LOUD}\nconst beside = @loud () => {};\nconst sent = ${sent};`;
      expect(elsewhere(source, "sent()")).toBe("x!");
    });

  test.each(["same", "all.same"])("a recursive function under @%s needs only its name", (name) => {
    const source = `const same = (fn) => fn, all = { same }, above = [() => sent];
@${name}\nfunction sent(n) { return n ? sent(n - 1) + 1 : 0; }`;
    expect(elsewhere(source, "sent(3)")).toBe(3);
  });
});

test("a use through an import cycle fails as the hand-written call does", async () => {
  const source = `import "./NAME-early.js";
export function calls() { return guarded(); }
export function reads() { return [guarded]; }
@((fn) => fn)
export function guarded() { return [calls, reads]; }`;
  const outputs = {
    hand: wrappedByHand(source),
    ...Object.fromEntries(FORMS.map((form) => [form, transform(source, "a.js", { form }).code])),
  };
  const project = createProject({
    "main.js": Object.keys(outputs)
      .map((name) => `import "./${name}.js";`)
      .join(""),
  });
  for (const [name, code] of Object.entries(outputs)) {
    project.write({
      [`${name}.js`]: code.replace("NAME", name),
      [`${name}-early.js`]: `import { calls, reads } from "./${name}.js";
        for (const use of [calls, reads]) try { use(); } catch (error) { console.log(String(error)); }`,
    });
  }
  const { stdout } = await project.node("main.js");
  expect(stdout).toBe("ReferenceError: Cannot access 'guarded' before initialization\n".repeat(6));
});
