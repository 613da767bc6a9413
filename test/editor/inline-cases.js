// The cases of core.test.js for members, inline functions and default arrows.
import { beforeEach, describe, expect, test } from "vitest";

const GIVEN = `import { app, keep, later, tag } from "./decorators.js";
declare function get(path: string, handler: (request: { id: number }) => unknown): void;
`;

const ACTIONS = `${GIVEN}
export const actions = {
  /** Saves. */
  @tag("a") @later
  async save(amount: number) {
    return plain(amount) + double(amount);
  },
  @keep load: (key: string) => key.length,
};
export const double = @keep (size: number): number => plain(size) * 2;
export class Store {
  reset = @later () => actions.save(0);
}
get("/", @keep (request) => plain(request.id));
function plain(count: number): number {
  return count;
}
@later export default (word: string) => plain(word.length);
`;

const BY_HAND = `${GIVEN}
export const actions = {
  /** Saves. */
  save: tag("a")(later(async function (amount: number) {
    return plain(amount) + double(amount);
  })),
  load: keep((key: string) => key.length),
};
export const double = keep((size: number): number => plain(size) * 2);
export class Store {
  reset = later(() => actions.save(0));
}
get("/", keep((request) => plain(request.id)));
function plain(count: number): number {
  return count;
}
export default later((word: string) => plain(word.length));
`;

const CALLER = `import count, { actions, double, Store } from "./actions.js";
export function run() {
  return [actions.save(1), actions.load(""), double(2), new Store().reset(), count("")];
}
`;

export const INLINE_FILES = { "actions.ts": ACTIONS, "by-hand.ts": BY_HAND, "caller.ts": CALLER };

const FORMATTED = `${GIVEN}const actions = {
  @keep
  @tag([
    "a",
  ].join())
  async save(amount: number) {
    if (amount) {
      return 1;
    }
  },
  @keep @keep load: () => {
    return 2;
  },
};
get("/", @tag("b", 1) async (request) => {
  return request;
});
get(
  "/",
  @keep
  function(request) {
    return request;
  },
);
const double =
  @keep
  (size: number) => {
    return @keep () => size;
  };
@keep
export default () => {
  return 3;
};
`;

/** `%` is the place of the decorator. */
const HOLDERS = [
  'get("/", % (request) => request.id);',
  'get("/", %(request) => request.id);',
  'get("/", % async (request) => await request.id);',
  'get("/", @keep % function (request) {\n  return request.id;\n});',
  "export const o = {\n  a: 1,\n  %\n  save(id: number) {\n    return id;\n  },\n  @keep b() {},\n};\no.save(o.a);",
  "export const o = { % async save() { await 1; } };\no.save();",
  "export class C { m() { return { % load: (id: number) => id }; } }\nnew C().m().load(1);",
  "export const add = @keep (a: number) => % (b: number) => a + b;",
  "%\nexport default (id: number) => id;",
];
const WRONG = "\nexport const wrong: string = 1;\n";

/** `current` gives the editor, which has `INLINE_FILES` open. */
export function inlineCases(current) {
  let editor;
  beforeEach(() => void (editor = current()));
  const show = (text) => editor.open({ "main.ts": text });

  test("errors stand where the user wrote the fault", async () => {
    expect(await editor.errors("actions.ts")).toEqual([]);
    await show(`${GIVEN}declare const forText: (fn: (text: string) => void) => 1;
export const o = { @forText save(n: number) {}, @tag(1) async load() { missing; } };
get("/", @keep (request) => request.name);\n`);
    expect(await editor.errors("main.ts")).toEqual([
      "2345 @forText",
      "2345 1",
      "2304 missing",
      "2339 name",
    ]);
  });

  test("hover and colours are those of the calls written by hand", async () => {
    const words = [
      "sa|ve(a",
      "lo|ad:",
      "const dou|ble",
      "res|et =",
      "(requ|est) =>",
      "ke|y: s",
      "wo|rd.l",
      'ta|g("a',
    ];
    for (const cursor of words) {
      const expected = await editor.hover("by-hand.ts", cursor.replace("ve(a", "ve:"));
      expect(expected, cursor).toBeTruthy();
      expect(await editor.hover("actions.ts", cursor), cursor).toBe(expected);
    }
    const colours = await editor.colours("actions.ts", 0, ACTIONS.length);
    const byHand = await editor.colours("by-hand.ts", 0, BY_HAND.length);
    expect(colours.toSorted()).toEqual(byHand.toSorted());
    // In the view the key comes first, so this part is no one range there.
    const start = ACTIONS.indexOf("@keep load");
    const part = await editor.colours("actions.ts", start, start + "@keep load: (key".length);
    expect(part.filter((token) => !token.startsWith("load "))).toEqual([
      expect.stringMatching(/^keep function/),
      "key parameter declaration",
    ]);
  });

  test.for([
    ["actions.sa|ve", "async «save»(amount: number) {"],
    ["actions.lo|ad", "@keep «load»: (key: string) => key.length,"],
    ["dou|ble(2", "export const «double» = @keep (size: number): number => plain(size) * 2;"],
    ["res|et()", "«reset» = @later () => actions.save(0);"],
    ['cou|nt("', "«@later export default (word: string) => plain(word.length);»"],
  ])("the definition of %s is no wrapper", async ([cursor, line]) => {
    expect(await editor.definitions("caller.ts", cursor)).toEqual([`actions.ts: ${line}`]);
  });

  test("a member of a union keeps its other definitions", async () => {
    await show(`${GIVEN}const a = { @later go() {} };
const b = { go: (n?: 1) => 1, b: 1 };
export const { name } = [a, b][0].go;\n`);
    expect(await editor.definitions("main.ts", "].g|o")).toEqual([
      "main.ts: const a = { @later «go»() {} };",
      "main.ts: const b = { «go»: (n?: 1) => 1, b: 1 };",
    ]);
  });

  test("a member's definition has its decorators around it", async () => {
    expect(await editor.aroundDefinition("caller.ts", "actions.sa|ve")).toMatch(
      /^@tag[^]*\);\n {2}}$/,
    );
  });

  test("rename and references of a key, a parameter and a decorator", async () => {
    const renamed = async (cursor) => (await editor.rename("actions.ts", cursor, "other")).texts;
    expect(await renamed("async |save")).toEqual({
      "actions.ts": ACTIONS.replaceAll("save", "other"),
      "caller.ts": CALLER.replaceAll("save", "other"),
    });
    expect(await renamed("(amount|:")).toEqual({
      "actions.ts": ACTIONS.replaceAll("amount", "other"),
    });
    expect(await editor.references("actions.ts", "load|:")).toEqual([
      "actions.ts: @keep «load»: (key: string) => key.length,",
      expect.stringMatching(/^caller.ts: .*actions.«load»/),
    ]);
    const text =
      "const mark = <F>(f: F) => f;\nexport const o = { @mark m() {}, n: @mark () => 1 };\n";
    await show(text);
    expect((await editor.rename("main.ts", "@|mark m", "sign")).texts).toEqual({
      "main.ts": text.replaceAll("mark", "sign"),
    });
  });

  test.for([
    ["Incoming", "async sa|ve", ["reset", "run"]],
    ["Incoming", "const dou|ble", ["run", "save"]],
    ["Incoming", "export def|ault", ["run"]],
    ["Incoming", "function pl|ain", ["actions.ts", "default", "double", "save"]],
    ["Outgoing", "async sa|ve", ["double", "plain"]],
    ["Outgoing", "res|et =", ["save"]],
    ["Outgoing", "export def|ault", ["plain"]],
  ])("%s calls at %s", async ([direction, cursor, names]) => {
    const found = await editor.calls(direction, "actions.ts", cursor);
    expect(found.map(({ name }) => name).sort()).toEqual(names);
  });

  test("completions and signature help", async () => {
    await show(`${GIVEN}get("/", @keep (request) => request.);\n`);
    expect(await editor.completions("main.ts", "request.|")).toEqual(["id"]);
    expect(await editor.completions("actions.ts", "@ke|ep load")).toContain("later");
    expect(await editor.signature("actions.ts", '@tag("a"|')).toBe("tag 0");
    expect(await editor.signature("actions.ts", "plain(requ|est")).toBe("plain 0");
    expect(await editor.signature("actions.ts", "@ke|ep (request")).toBe("get 1");
    expect(await editor.signature("actions.ts", "=> key.le|ngth")).toBeUndefined();
  });

  test("an argument's hint stands before its decorators", async () => {
    await show(
      `${GIVEN}get("/", @tag("a") @keep (request) => request);\nget("/", @(app.route) (): 1 => 1);\n`,
    );
    expect(await editor.hints("main.ts")).toBe(
      `${GIVEN}get(‹path:›"/", ‹handler:›@tag(‹_label:›"a") @keep (request‹: { id: number }›) => request);
get(‹path:›"/", ‹handler:›@(app.route) (): 1 => 1);\n`,
    );
  });

  test("the outline is that of the plain functions, with their decorators", async () => {
    const withoutDecorators = (text) => text.replace(/@\w+(?:\(".*?"\))?\s+/g, "");
    await show(withoutDecorators(ACTIONS));
    const names = (lines) => lines.map((line) => line.split(":")[0]);
    const outline = await editor.outline("actions.ts");
    expect(names(outline)).toEqual(names(await editor.outline("main.ts")));
    expect(outline).toContain('  save: @tag("a") @later');
    expect(outline).toContain("  load: @keep load: (key: string) => key.length");
  });

  test("folding and selection", async () => {
    await show(FORMATTED);
    const folds = await editor.folds("main.ts");
    for (const lines of [
      [3, 16],
      [5, 7],
      [8, 12],
      [13, 15],
      [17, 19],
      [33, 35],
    ]) {
      expect(folds).toContainEqual(lines);
    }
    const load = "@keep @keep load: () => {\n    return 2;\n  }";
    expect(await editor.selections("main.ts", "return |2")).toContain(load);
    const steps = await editor.selections("main.ts", '"b", |1');
    const inline = '@tag("b", 1) async (request) => {\n  return request;\n}';
    expect(steps.slice(steps.indexOf('tag("b", 1)')).slice(0, 4)).toEqual([
      'tag("b", 1)',
      '@tag("b", 1)',
      inline,
      `"/", ${inline}`,
    ]);
  });

  test("formatting indents decorators as their functions, and reaches into them", async () => {
    const expected = FORMATTED.replace("function(", "function (");
    const ignoringKeyword = (text) => text.replace("function(", "function (");
    await show(FORMATTED.replace(/^ +/gm, "").replace('"b", 1) ', '"b",1)   '));
    expect(ignoringKeyword(await editor.formatted("main.ts"))).toBe(expected);

    for (const line of [
      "return 1;",
      "return 2;",
      "return request;",
      "return @keep () => size;",
      "return 3;",
    ]) {
      await show(FORMATTED.replace(new RegExp(` +(?=${line.slice(0, 9)})`), ""));
      expect(await editor.formatted("main.ts", line), line).toBe(FORMATTED);
      expect(await editor.typed("main.ts", `${line}|`, ";"), line).toBe(FORMATTED);
    }
  });

  test("an import that a decorator needs is added, and kept", async () => {
    const text = "@later export default () => ({ @keep save() {} });\n";
    await show(text);
    const line = 'import { later } from "./decorators.js";\n';
    expect((await editor.fixed("main.ts"))[0].replace("\n\n", "\n")).toBe(line + text);

    const uses =
      'export const o = { @tag("a") count: 1, @keep save() {}, load: @later () => 1 };\n';
    await show(`import { tag, later, keep, app } from "./decorators.js";\n${uses}`);
    expect(await editor.organized("main.ts")).toBe(
      `import { keep, later, tag } from "./decorators.js";\n${uses}`,
    );
  });

  test("the warnings", async () => {
    await show(`${GIVEN}declare const supply: (fn: (a: string, b: string) => void) => (b: string) => void;
declare const register: (fn: () => void) => void;
declare const loose: <F extends (...rest: any[]) => any>(fn: F) => F;
declare const on: (listener: (...rest: any[]) => void) => void;
export const o = { @supply save(a: string, b: string) {}, @register lost() {}, @loose open(value) {} };
export const list = [@register () => {}];
@register () => {};
get("/", @loose (request) => request.id);
on(@loose (event) => event);\n`);
    const found = await editor.warnings("main.ts");
    expect(found.map(({ code, at, message }) => [code, /«.*»/.exec(at)[0], message])).toEqual([
      [99100, "«@supply»", expect.stringMatching(/^The decorated 'save' takes 1 parameter,.* 2\./)],
      [99101, "«@register»", expect.stringContaining("the place of 'lost'.")],
      [99102, "«value»", expect.stringContaining("'value' implicitly")],
      [99101, "«@register»", expect.stringContaining("the place of the function.")],
    ]);
  });

  describe("half typed", () => {
    const typing = async (holder, head) => {
      const text = GIVEN + holder.replace("%", head) + WRONG;
      await show(text);
      return [holder.slice(0, holder.indexOf("%")).slice(-8) + head + "|", text];
    };

    test.for([
      ["@", 99013, (at) => editor.completions("main.ts", at), expect.arrayContaining(["later"])],
      [
        "@app.",
        1003,
        async (at) => (await editor.completions("main.ts", at)).sort(),
        ["guard", "route"],
      ],
      ["@tag(", 1005, (at) => editor.signature("main.ts", at), "tag 0"],
      ['@tag("x", ', 1005, (at) => editor.signature("main.ts", at), "tag 1"],
      ['@tag("x', 1002, (at) => editor.signature("main.ts", at), "tag 0"],
    ])("%s is one error, and gets help", async ([head, code, ask, expected]) => {
      for (const holder of HOLDERS) {
        const [cursor, text] = await typing(holder, head);
        const [own, ...others] = await editor.errors("main.ts");
        // Above a declaration, the code is that of the parser's first complaint.
        const shownCode = holder.startsWith("%") ? own.split(" ")[0] : code;
        expect([own.trim(), ...others], text).toEqual([
          `${shownCode} ${head.trim()}`,
          "2322 wrong",
        ]);
        expect(await ask(cursor), text).toEqual(expected);
      }
    });

    test.for([
      'get("/", %);',
      "export const o = {\n  a: 1,\n  %\n};\no.a;",
      "export const o = {\n  %\n  a: 1,\n};\no.a;",
      "export const o = { % ...{ a: 1 } };\no.a;",
    ])("without a function, in %j", async (holder) => {
      const [cursor, text] = await typing(holder, "@app.r");
      expect(await editor.errors("main.ts"), text).toEqual([
        expect.stringMatching(/^990(?:06|07|27) @/),
        "2322 wrong",
      ]);
      expect((await editor.completions("main.ts", cursor)).sort()).toEqual(["guard", "route"]);
      expect(await editor.formatted("main.ts")).toBe(text);
    });

    test("the rest of the file keeps its outline and its layout", async () => {
      for (const holder of HOLDERS.slice(3, 5)) {
        await typing(holder, "@keep");
        const names = async () =>
          (await editor.outline("main.ts")).map((line) => line.split(":")[0]);
        const [outline, formatted] = [await names(), await editor.formatted("main.ts")];
        await typing(holder, "@tag(");
        expect(await names()).toEqual(outline);
        expect((await editor.formatted("main.ts")).replace("@tag(", "@keep")).toBe(formatted);
      }
    });
  });
}
