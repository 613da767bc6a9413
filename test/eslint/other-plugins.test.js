// Plugins that parse on their own must say of a decorated file what they say of its twin.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { createProject, installed } from "../support/project.js";
import { packages } from "./support.js";

const CONFIG = `import imports from "eslint-plugin-import";
import importX from "eslint-plugin-import-x";
import hooks from "eslint-plugin-react-hooks";
import fndeco from "fndeco/eslint";
import tseslint from "typescript-eslint";

const settingsOf = (name) => ({
  [name + "/parsers"]: { "@typescript-eslint/parser": [".ts"] },
  [name + "/extensions"]: [".ts"],
});
export default [
  tseslint.configs.base,
  hooks.configs.flat.recommended,
  {
    plugins: { import: imports, "import-x": importX },
    settings: { ...settingsOf("import"), ...settingsOf("import-x") },
    rules: { "import/default": 2, "import/no-cycle": 2, "import-x/default": 2, "import-x/no-cycle": 2 },
  },
  fndeco.configs.recommended,
];`;

const COMPONENT = `import { memo, useRef } from "react";
const same = (fn) => fn;
HELPER
export function Plain() {
  const ref = useRef(0);
  return <b>{ref.current + Math.random()}</b>;
}
@memo
export function Wrapped() {
  return <b>{Date.now()}</b>;
}
`;

/** Each is one line, with a form that the text for these rules must be able to hold. */
const HELPERS = [
  "@same @(same) function a() {} @same const b = () => {}",
  "export @same function a() {} @(same)function b() {}",
  "export @((fn) => { @same function inner() {} return fn; }) function a() {}",
  "on({ @same m() {} }, @same () => {}); @(same) () => {}; @same export default () => {}",
];

const SOURCES = {
  "library.ts": `import "./user.ts";\n@((fn: object) => fn)\nexport function helper() {}\n`,
  "user.ts": `import missing, { helper } from "./library.ts";\nexport const all = [missing, helper];\n`,
};

const components = ["jsx", "tsx"].flatMap((extension) =>
  HELPERS.map((helper, index) => [`${index}.${extension}`, helper]),
);

let reportsOn, stderr;
beforeAll(async () => {
  const files = [
    ...Object.entries(SOURCES).map(([name, text]) => [name, text, text]),
    ...components.map(([name, helper]) => [
      name,
      COMPONENT.replace("HELPER", helper),
      COMPONENT.replace("HELPER", ""),
    ]),
  ].flatMap(([name, decorated, twin]) => [
    [`src/decorated/${name}`, decorated],
    [`src/hand/${name}`, wrappedByHand(twin)],
  ]);
  const project = createProject(
    { "eslint.config.js": CONFIG, ...Object.fromEntries(files) },
    { packages },
  );
  project.link({
    "eslint-plugin-import": installed("eslint-plugin-import", "template-next"),
    "eslint-plugin-react-hooks": installed("eslint-plugin-react-hooks", "template-next"),
    "eslint-plugin-import-x": installed("eslint-plugin-import-x"),
  });
  const run = await project.node(join(packages.eslint, "bin/eslint.js"), "--format=json", "src");
  stderr = run.stderr;
  expect(run.status, stderr).toBe(1);
  const results = JSON.parse(run.stdout);
  reportsOn = (twin, name) =>
    results
      .find(({ filePath }) => filePath === project.path("src", twin, name))
      .messages.map(({ line, column, ruleId }) => `${line}:${column} ${ruleId}`);
});

test.each(components)("React's rules read %s, with `%s`", (name) => {
  const reports = reportsOn("decorated", name);
  expect(reports).toEqual(reportsOn("hand", name));
  expect(reports).toEqual(
    expect.arrayContaining([
      "6:14 react-hooks/refs",
      "6:28 react-hooks/purity",
      "10:14 react-hooks/purity",
    ]),
  );
});

test("the import plugins read a decorated file that is imported", () => {
  expect(reportsOn("decorated", "user.ts")).toEqual(reportsOn("hand", "user.ts"));
  expect(reportsOn("decorated", "user.ts").toSorted()).toEqual([
    "1:1 import-x/no-cycle",
    "1:1 import/no-cycle",
    "1:8 import-x/default",
    "1:8 import/default",
  ]);
  expect(stderr).not.toContain("Error while parsing");
});
