import { beforeAll, describe, expect, test } from "vitest";
import { fixtures, fixtureSources } from "../support/fixtures.js";
import { CLEAN, compilers } from "./compilers.js";

const FORMATS = [
  ["module", { verbatimModuleSyntax: true, noUnusedLocals: true }],
  ["commonjs", { declaration: true, sourceMap: true }],
];

describe.each(compilers)("$name", (compiler) => {
  describe.each(FORMATS)("as %s", (type, options) => {
    let project, compiled;
    beforeAll(async () => {
      project = compiler.project({ "package.json": { type }, ...fixtureSources("src/") }, options);
      compiled = await project.compile();
    });

    test("the samples compile with no error", () => {
      expect(compiled).toMatchObject(CLEAN);
    });

    test.each(fixtures)("$name prints what it must", async ({ name, expected }) => {
      const ran = await project.node(`out/${name}/main.js`);
      expect(ran).toMatchObject({ stderr: "", stdout: expected });
    });
  });
});
