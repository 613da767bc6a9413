import { describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { EDITS, REFUSALS } from "./edits.js";
import { filesIn, findingsIn, setUp } from "./support.js";

const before = (text) => text.replace(/«[^]*?»|[‹›]/g, "");
const after = (text) => text.replace(/‹[^]*?›|[«»]/g, "");
const crlf = (text) => text.replaceAll("\n", "\r\n");

const SAVED = {
  "as written": (text) => Buffer.from(text),
  "with a byte-order mark and CRLF": (text) => Buffer.from(`\uFEFF${crlf(text)}`),
  "in UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "in big-endian UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};

describe.each(Object.entries(SAVED))("files saved %s", (_, save) => {
  test.each(Object.entries(EDITS))("%s", (_, marked) => {
    const files = Object.entries({ "package.json": "{}", ...marked });
    const given = files.filter(([, text]) => before(text));
    const project = createProject(
      Object.fromEntries(given.map(([name, text]) => [name, save(before(text))])),
      { packages: null },
    );
    // A link to the checkout would bring the checkout's own tools with it.
    project.write({ "node_modules/fndeco/package.json": { version: "1.0.0" } });
    const hasCrlf = given.some(([, text]) => save(before(text)).includes("\r\n"));
    const needsEdits = files.some(([, text]) => before(text) !== after(text));
    expect(findingsIn(project).some(({ state }) => state !== "met")).toBe(needsEdits);

    setUp(project);
    const expected = files.map(([name, text]) => {
      // A new file is UTF-8, with the line ends of .editorconfig or else of the files around it.
      const ends = hasCrlf && !marked[".editorconfig"] ? crlf : String;
      const bytes = before(text) ? save(after(text)) : Buffer.from(ends(after(text)));
      return [name, bytes.toString("latin1")];
    });
    expect(filesIn(project)).toEqual(Object.fromEntries(expected));
    expect(setUp(project)).toEqual([]);
    expect(findingsIn(project).filter(({ state }) => state !== "met")).toEqual([]);
  });
});

test("bytes that are no UTF-8 stay", () => {
  const marked = "# Größe\nsemi: false\n«plugins:\n  - fndeco/prettier\n»";
  const project = createProject({ ".prettierrc": Buffer.from(before(marked), "latin1") });
  setUp(project);
  expect(filesIn(project)[".prettierrc"]).toBe(after(marked));
});

test("nothing is made to run a TypeScript that fndeco refuses", () => {
  const project = createProject({
    "package.json": { scripts: { a: "tsc", b: "next build" } },
    "node_modules/typescript/package.json": { name: "typescript", version: "5.4.5" },
  });
  expect(setUp(project)).toEqual([]);
  expect(findingsIn(project)).toMatchObject([
    { tool: "tsc", state: "manual", cure: expect.stringContaining("5.4.5 is not supported") },
    { tool: "Next.js", risk: "drops", reason: expect.stringContaining("5.4.5 is not supported") },
  ]);
});

test("a script that might not run with fndeco is left, and is not called set up", () => {
  const scripts = { preinstall: "node a.ts", a: "npx -p typescript@5 tsc" };
  const project = createProject({ "package.json": { scripts } });
  expect(setUp(project)).toEqual([]);
  expect(findingsIn(project)).toMatchObject([
    { tool: "tsc", state: "manual" },
    { tool: "Node", state: "manual" },
  ]);
});

test.each([
  [
    "tsc would compile it",
    { "tsconfig.json": { compilerOptions: { allowJs: true, rootDir: "src" } } },
  ],
  [
    "ESLint would reject",
    { "eslint.config.js": "export default [{ parserOptions: { projectService: true } }];" },
  ],
])("no config is created where %s", (reason, files) => {
  const project = createProject({
    "package.json": { scripts: { a: "vitest && eslint ." } },
    ...files,
  });
  setUp(project);
  expect(project.exists("vitest.config.mjs")).toBe(false);
  expect(findingsIn(project).find(({ tool }) => tool === "Vitest").reason).toContain(reason);
});

test("the repository's .gitignore holds in a folder below, past a package.json that is a template", () => {
  const project = createProject({
    ".git/HEAD": "",
    ".gitignore": "vite.config.js",
    "package.json": "{ {{name}} }",
    "app/package.json": {},
    "app/vite.config.js": "export default {};",
  });
  const app = { folder: project.path("app") };
  expect(setUp(app)).toEqual([]);
  expect(findingsIn(app)).toMatchObject([{ reason: "it is generated, or ignored by Git" }]);
});

test.each(REFUSALS)("%s is left whole, case %#", (file, text, reason) => {
  const project = createProject({ [file]: text });
  setUp(project);
  expect(project.read(file)).toBe(text);
  expect(findingsIn(project).find((finding) => finding.file === file)).toMatchObject({
    state: "manual",
    reason: expect.stringMatching(reason),
  });
});
