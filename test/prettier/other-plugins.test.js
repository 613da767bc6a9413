import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as prettier from "prettier";
import { parsers } from "prettier/plugins/typescript";
import * as plugin from "fndeco/prettier";
import { fixtureSources } from "../support/fixtures.js";
import { createProject, installed, root } from "../support/project.js";
import { INLINE_LAYOUTS } from "./inline-layouts.js";
import { lines, withPlugin } from "./support.js";

const TAILWIND = "prettier-plugin-tailwindcss";
const ORGANIZE = "prettier-plugin-organize-imports";
const TRIVAGO = "@trivago/prettier-plugin-sort-imports";

const DECORATED = lines(
  'import { unused } from "./unused"',
  'import { zebra } from "./zebra"',
  'import { guard } from "./guard"',
  "@guard @zebra( 1 ) // why",
  'export function Card() { return <p className="p-4 flex" /> }',
  "export default @guard function () { @zebra(2) const inner = () => 1; return inner }",
  "on({ @guard m(){} }, @guard @zebra( 3 ) ()=>{})",
);

const BY_HAND = lines(
  'import { unused } from "./unused"',
  'import { zebra } from "./zebra"',
  'import { guard } from "./guard"',
  'export const Card = guard(zebra( 1 )(function () { return <p className="p-4 flex" /> }))',
);

const body = (classes) => [
  "@guard",
  "@zebra(1) // why",
  "export function Card() {",
  `  return <p className="${classes}" />;`,
  "}",
  "@guard",
  "export default function () {",
  "  @zebra(2)",
  "  const inner = () => 1;",
  "  return inner;",
  "}",
  "on({ @guard m() {} }, @guard @zebra(3) () => {});",
];

/** fndeco is copied, not linked, so that it loads the project's Prettier and not the checkout's. */
function projectWith(toolchain, names) {
  const packages = Object.fromEntries(names.map((name) => [name, installed(name, toolchain)]));
  const project = createProject({}, { packages: null });
  for (const name of ["dist", "package.json"]) {
    cpSync(`${root}/${name}`, project.path("node_modules/fndeco", name), { recursive: true });
  }
  for (const name of ["typescript", "magic-string", "@jridgewell"]) {
    project.link({ [name]: installed(name) });
  }
  project.link(packages);
  project.format = async (plugins, files, overrides = []) => {
    project.write({ ...files, ".prettierrc.json": { plugins, overrides } });
    const bin = project.path("node_modules/prettier/bin/prettier.cjs");
    const { status, stderr } = await project.node(bin, "--write", ...Object.keys(files));
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return Object.keys(files).map(project.read);
  };
  return project;
}

describe("beside other plugins", () => {
  const project = projectWith("prettier-plugins", ["prettier", TAILWIND, ORGANIZE, TRIVAGO]);

  test.each([
    [[TAILWIND], ["unused", "zebra", "guard"], "flex p-4"],
    [[ORGANIZE], ["guard", "zebra"], "p-4 flex"],
    [[TRIVAGO], ["guard", "unused", "zebra"], "p-4 flex"],
    [[ORGANIZE, TAILWIND], ["guard", "zebra"], "flex p-4"],
    [[TRIVAGO, TAILWIND], ["guard", "unused", "zebra"], "flex p-4"],
  ])("%j do their work, as they do without fndeco", async (others, imports, classes) => {
    const [alone] = await project.format(others, { "hand.tsx": BY_HAND });
    const [hand, ...decorated] = await project.format([...others, "fndeco/prettier"], {
      "hand.tsx": BY_HAND,
      "card.tsx": DECORATED,
      "card.jsx": DECORATED,
      "windows.tsx": `\uFEFF${DECORATED.replaceAll("\n", "\r\n")}`,
    });
    expect(hand).toBe(alone);

    const head = imports.map((name) => `import { ${name} } from "./${name}";`);
    expect(alone).toContain(lines(...head));
    expect(alone).toContain(classes);
    // The sorters differ in the blank line that they leave below the imports.
    const gap = alone.includes(";\n\nexport") ? [""] : [];
    const expected = lines(...head, ...gap, ...body(classes));
    expect(decorated).toEqual([expected, expected, `\uFEFF${expected}`]);
  });
});

test("the oldest Prettier formats decorators, beside a plugin too", async () => {
  const project = projectWith("oldest-prettier", ["prettier"]);
  project.write({
    "rename.js": lines(
      'import { parsers as stock } from "prettier/plugins/typescript";',
      'const preprocess = (text) => text.replace("p-4", "p-8");',
      "export const parsers = { typescript: { ...stock.typescript, preprocess } };",
    ),
  });
  const files = { "card.tsx": DECORATED };
  const [alone] = await project.format(["fndeco/prettier"], files);
  expect(alone).toContain(lines(...body("p-4 flex")));
  const [beside] = await project.format(["./rename.js", "fndeco/prettier"], files);
  expect(beside).toContain(lines(...body("p-8 flex")));

  const overrides = INLINE_LAYOUTS.map(([, , , options], at) => ({ files: `${at}.tsx`, options }));
  const inline = Object.fromEntries(INLINE_LAYOUTS.map(([, text], at) => [`${at}.tsx`, text]));
  expect(await project.format(["fndeco/prettier"], inline, overrides)).toEqual(
    INLINE_LAYOUTS.map(([, , expected]) => `${expected}\n`),
  );
});

describe("a plugin before ours", () => {
  const format = (text, hooks) => {
    const other = { parsers: { typescript: { ...parsers.typescript, ...hooks } } };
    return prettier.format(text, { filepath: "file.ts", plugins: [other, plugin] });
  };

  test.each([
    ["reprints", (text) => text.replaceAll(",", ", ")],
    ["repeats", (text) => text + text],
  ])("that %s the decorators is an error at the function", async (_, preprocess) => {
    await expect(format("\n@guard function f() {}", { preprocess })).rejects.toThrow(
      /Another Prettier plugin rewrote this function's decorators.*\(2:1\)/,
    );
  });

  test("gets valid code for every sample, and changes nothing by handing it back", async () => {
    const preprocess = (text, options) => {
      parsers.typescript.parse(text, options);
      return text;
    };
    for (const text of Object.values(fixtureSources())) {
      expect(await format(text, { preprocess })).toBe(await prettier.format(text, withPlugin()));
    }
  });

  test("does not hide a refusal", async () => {
    const preprocess = (text) => `\n${text}`;
    await expect(format("@guard let x = 1;", { preprocess })).rejects.toThrow("(1:1)");
  });

  test("that calls the last parser in the list does not call ours back", async () => {
    const parse = (text, options) => {
      const last = options.plugins.at(-1).parsers.typescript;
      return (last.parse === parse ? parsers.typescript : last).parse(text, options);
    };
    expect(await format("@guard function f(){}", { parse })).toBe("@guard\nfunction f() {}\n");
  });
});
