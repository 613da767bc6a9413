import { readFile } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { transform } from "../../dist/src/index.js";
import { installed } from "../support/project.js";
import { build, buildAndRun, GREETING, typeScriptProject } from "./support/build.js";

const require = createRequire(import.meta.url);

test.each(["webpack with ts-loader", "Rspack with SWC"])("works in a rule of %s", async (host) => {
  const project = typeScriptProject({ "main.ts": `import "fndeco/required";\n${GREETING}` });
  const job = { withoutFndeco: true, rules: [{ test: /\.ts$/, loader: "fndeco/loader" }] };
  expect(await buildAndRun(project, host, job)).toBe("hi!\n");
});

test("fails where a loader before it has dropped the decorator", async () => {
  const project = typeScriptProject({ "main.ts": `${GREETING}import "fndeco/required";` });
  const rules = [{ test: /\.ts$/, enforce: "post", loader: "fndeco/loader" }];
  const { errors } = await build(project, "Rspack with SWC", { withoutFndeco: true, rules });
  expect(errors).toHaveLength(1);
  expect(errors[0].message).toContain("main.ts:2:1: This decorator was not applied");
});

describe("in a bare loader-runner, which has nothing of webpack's", () => {
  const { runLoaders } = require(`${installed("next", "next")}/dist/compiled/loader-runner`);
  async function run(text, options) {
    const resource = typeScriptProject({ "main.ts": text }).path("main.ts");
    const loaders = [{ loader: require.resolve("fndeco/loader"), options }];
    const { result } = await promisify(runLoaders)({ resource, loaders, readResource: readFile });
    return { resource, code: result[0], map: result[1] };
  }

  test.each([
    [undefined, { form: "declaration" }],
    [{ preserve: false }, { form: "declaration", preserve: false }],
    [{ form: "assignment" }, {}],
  ])("the options %j give what transform() gives for %j", async (options, expected) => {
    const { resource, code, map } = await run(GREETING, options);
    const direct = transform(GREETING, "main.ts", expected);
    expect(code).toBe(direct.code);
    expect(map).toMatchObject({ sources: [resource], mappings: direct.map.mappings });
  });

  test("a file with no decorator passes byte for byte", async () => {
    const bytes = Buffer.from([0x47, 0xff, 0x00, 0x80]);
    expect((await run(bytes)).code).toEqual(bytes);
  });

  test("a bad option fails any file, and a refusal names its place", async () => {
    await expect(run("", { include: "a" })).rejects.toThrow('unknown option "include"');
    await expect(run("", { form: "const" })).rejects.toThrow('"form" must be');
    await expect(run("\n@a let b;")).rejects.toThrow("main.ts:2:1: ");
  });
});
