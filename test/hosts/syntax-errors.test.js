// Under Rolldown the scanner skims, and so does not see a syntax error until the build has failed.
import { expect, test } from "vitest";
import { build, GREETING, typeScriptProject } from "./support/build.js";

test.each(["Vite 8", "Rolldown", "Vite 7"])(
  "%s reports a syntax error at its place in the source",
  async (host) => {
    const project = typeScriptProject({
      "main.ts": `${GREETING}@loud function broken() { return 1 +; }\n`,
    });
    const { errors } = await build(project, host);
    expect(errors.filter(({ plugin }) => plugin === "fndeco")).toMatchObject([
      { message: expect.stringContaining("Expression expected"), line: 8, column: 36 },
    ]);
    expect(project.exists("out/main.js")).toBe(false);
  },
);
