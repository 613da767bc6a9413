// Next.js and Nuxt, with a hook or a list changed that fndeco relies on.
import { describe, expect, test } from "vitest";
import { createNextApp, TURBOPACK_ROOT } from "../frameworks/next-app.js";
import { config, ENV } from "../frameworks/nuxt-app.js";
import { toolchainProject } from "../frameworks/support/toolchain.js";
import { lacks, node24 } from "../support/tools.js";
import { expectChanged, inCommonJs, inModule, runAltered } from "./support.js";

describe("Next.js", () => {
  const ROUTE = `const loud = (fn) => () => new Response(fn() + "!");
@loud
export function GET() { return "hi"; }
`;

  function build(change, route = ROUTE) {
    const app = createNextApp({
      "next.config.mjs": `import withFndeco from "fndeco/next";
export default withFndeco({ turbopack: { root: ${TURBOPACK_ROOT} }, experimental: { cpus: 1 } });`,
      "app/route.js": route,
    });
    const args = ["node_modules/next/dist/bin/next", "build", "--experimental-build-mode=compile"];
    return runAltered(app, [change], args, { env: { NEXT_TELEMETRY_DISABLED: "1" } });
  }

  test("a build fails if the hook that checks types is not called", async () => {
    const file = "next/dist/build/after-production-compile.js";
    const { status, output } = await build(
      inCommonJs(file, "config.compiler.runAfterProductionCompile", "undefined"),
    );
    expect(output).toContain("fndeco: no types were checked, because Next.js did not call");
    expect(status).toBe(1);
  });

  test("a decorated route may not export a setting that is new to fndeco", async () => {
    const file = "next/dist/build/segment-config/app/app-segment-config.js";
    const change = inCommonJs(file, "maxDuration", "timeLimit");
    const { status, output } = await build(change, `${ROUTE}export const timeLimit = 7;`);
    expect(output).toContain('route.js:4:14: Next.js would ignore the export "timeLimit"');
    expect(status).toBe(1);
  });

  // A whole build would add nothing to the case above, but for its time.
  test("the loader's check of the lists stops where the proxy's file has a new name", async () => {
    const lists = new URL("../../dist/src/hosts/next/route-files.js", import.meta.url);
    const app = createNextApp({
      "check.js": `import { unknownExportsOf } from ${JSON.stringify(lists)};
console.log(unknownExportsOf(process.cwd()));`,
    });
    expect(await runAltered(app, [], ["check.js"])).toEqual({ status: 0, output: "[]\n" });
    const change = inCommonJs("next/dist/lib/constants.js", "= 'proxy'", "= 'gate'");
    const result = await runAltered(app, [change], ["check.js"]);
    expectChanged(result, "Next.js", "the name of the proxy's file");
  });
});

test.skipIf(lacks(node24))(
  "Nuxt stops without the hook that gives us its auto-imports",
  async () => {
    const project = toolchainProject("nuxt", {
      "nuxt.config.ts": config('modules: ["fndeco/nuxt"],'),
    });
    const change = inModule("nuxt/dist/index.", '"imports:context"', '"imports:renamed"');
    const args = ["node_modules/nuxt/bin/nuxt.mjs", "prepare"];
    const result = await runAltered(project, [change], args, { node: node24.path, env: ENV });
    expectChanged(result, "Nuxt", 'the hook "imports:context"');
  },
);
