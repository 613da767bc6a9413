// To webpack and Rspack a query means only what the config's rules make of it.
import { describe, expect, test } from "vitest";
import { build, buildAndRun, GREETING, typeScriptProject } from "./support/build.js";

const importing = (...requests) =>
  typeScriptProject({
    "main.ts": requests.map((request) => `import "./${request}";`).join("\n"),
    "greet.ts": GREETING,
  });

describe.each(["webpack with ts-loader", "Rspack with SWC"])("%s", (host) => {
  test("applies the decorators of a script with a query", async () => {
    const project = importing("greet.ts?worker", "greet.ts?a=1&sharedworker", "greet.ts?other");
    expect(await buildAndRun(project, host)).toBe("hi!\n".repeat(3));
  });

  test.each(["raw", "url"])("fails where ?%s is compiled as a script", async (query) => {
    const { errors } = await build(importing(`greet.ts?${query}`), host);
    expect(errors).toMatchObject([
      { message: expect.stringContaining("greet.ts:2:1: This decorator was not applied") },
    ]);
  });

  test("gives a loader for ?raw the file as it is written", async () => {
    const text = GREETING.replace(": () => string", "");
    const project = typeScriptProject({
      "main.ts": 'import text from "./greet.mjs?raw";\nconsole.log(text);',
      "greet.mjs": text,
      "raw.cjs": "module.exports = (text) => `export default ${JSON.stringify(text)}`;",
    });
    const rules = [{ resourceQuery: /raw/, loader: project.path("raw.cjs") }];
    expect(await buildAndRun(project, host, { rules })).toBe(`${text}\n`);
  });
});
