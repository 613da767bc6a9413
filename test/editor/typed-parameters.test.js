import { describe, expect, onTestFinished, test } from "vitest";
import { createProject } from "../support/project.js";
import { Editor, PLUGIN, TOOLCHAINS, tsconfig } from "./tsserver.js";

const MAIN = `declare const route: <R>(fn: (request: { id: number }, extra: string) => R) => () => R;
const same = <F>(fn: F) => fn;

/** Finds a user. */
@same
@route
export function user(request) {
  return request.id;
}

@route
export const post = ({ id }, extra) => id + extra;
`;

describe.each(TOOLCHAINS)("TypeScript $version", ({ toolchain }) => {
  test("parameters have the decorator's types, and a stale length draws a warning", async () => {
    const project = createProject({ "tsconfig.json": tsconfig(), "main.ts": MAIN });
    const editor = new Editor(project, { toolchain });
    onTestFinished(() => editor.close());
    await editor.open("main.ts");
    const file = editor.path("main.ts");

    expect(await editor.hover("main.ts", "return |request")).toMatch(/request: \{\s+id: number/);
    expect(await editor.hover("main.ts", "+ |extra")).toBe("(parameter) extra: string");
    expect(await editor.hover("main.ts", "const |post")).toBe("const post: () => string");
    expect(await editor.request("quickinfo", editor.at("main.ts", "function |user"))).toMatchObject(
      {
        displayString: "const user: () => number",
        documentation: [{ text: "Finds a user." }],
      },
    );

    const hints = await editor.request("provideInlayHints", {
      file,
      start: 0,
      length: MAIN.length,
    });
    const shown = hints.map(({ position, text, displayParts = [] }) => {
      const before = MAIN.slice(0, editor.offset("main.ts", position));
      return before.match(/\w+\W*$/)[0] + text + displayParts.map((part) => part.text).join("");
    });
    expect(shown).toEqual(
      expect.arrayContaining(["request: { id: number }", "request): number", "extra: string"]),
    );

    expect(await editor.errors("main.ts")).toEqual(["6:1 @route TS99100", "11:1 @route TS99100"]);
    expect((await editor.diagnostics("main.ts"))[1]).toMatchObject({
      category: "warning",
      text: expect.stringMatching(
        /'post' takes 0 .* length of 2.*\{ length: 0 \}.*preserve: "name"/,
      ),
    });

    for (const [whole, typed] of [
      ["request.id", "request."],
      ["({ id }, extra) => id + extra;", "(request) => request."],
    ]) {
      await editor.show({ "main.ts": MAIN.replace(whole, typed) });
      const { entries } = await editor.request("completionInfo", editor.at("main.ts", `${typed}|`));
      expect(entries.map(({ name }) => name)).toEqual(["id"]);
    }

    await editor.show({ "main.ts": MAIN.replace("id + extra;", "id.toFixed(") });
    const help = await editor.request("signatureHelp", editor.at("main.ts", "toFixed(|"));
    expect(help.items[0].parameters[0].name).toBe("fractionDigits");

    await editor.show({ "main.ts": MAIN });
    const plugins = [{ ...PLUGIN, preserve: "name" }];
    project.write({ "tsconfig.json": tsconfig({ noImplicitAny: false, plugins }) });
    await editor.request("reloadProjects");
    expect(await editor.hover("main.ts", "+ |extra")).toBe("(parameter) extra: any");
    expect(await editor.errors("main.ts")).toEqual([]);
  });
});
