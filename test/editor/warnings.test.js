// Both editors give ESLint's warnings, and the compiler's advice.
import { expect, onTestFinished, test } from "vitest";
import { Client, tsconfig as nativeConfig } from "../lsp/client.js";
import { installed } from "../support/project.js";
import { EXPECTED, placesOf, warnedProject } from "../support/warnings.js";
import { Editor, TOOLCHAINS, tsconfig } from "./tsserver.js";

const WIDENED = {
  "widened.ts": `declare function health(fn: () => { status: "ok" }): object;
@health export function check() { return { status: "ok" }; }`,
};
const ADVICE = expect.stringMatching(/^.*If 'check' returns a literal.*write its return type/);

test.each(TOOLCHAINS)("tsserver $version", async ({ toolchain }) => {
  const project = warnedProject(tsconfig({ skipLibCheck: true }));
  project.write(WIDENED);
  const editor = new Editor(project, { toolchain });
  onTestFinished(() => editor.close());
  await editor.open("main.ts", "widened.ts");

  const shown = await editor.diagnostics("main.ts");
  const found = shown.map(({ start, code }) => ({ line: start.line, column: start.offset, code }));
  expect(placesOf(found)).toEqual(EXPECTED);
  expect(new Set(shown.map(({ category }) => category))).toEqual(new Set(["warning"]));
  expect(await editor.diagnostics("widened.ts")).toMatchObject([{ text: ADVICE }]);
});

test("the language server", async () => {
  const typescript = installed("typescript", "typescript-7");
  const project = warnedProject(nativeConfig({ skipLibCheck: true }), { typescript });
  project.write(WIDENED);
  const client = await Client.start(project);
  onTestFinished(() => client.child.kill());
  const shownIn = async (name) => {
    client.open(name);
    const { items } = await client.ask("diagnostic", name);
    return items.filter(({ severity }) => severity <= 2);
  };

  const shown = await shownIn("main.ts");
  const found = shown.map(({ range: { start }, code }) => {
    return { line: start.line + 1, column: start.character + 1, code };
  });
  expect(placesOf(found)).toEqual(EXPECTED);
  expect(new Set(shown.map(({ severity }) => severity))).toEqual(new Set([2]));
  expect(await shownIn("widened.ts")).toMatchObject([{ message: ADVICE }]);
});
