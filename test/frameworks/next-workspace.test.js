// An app in a subfolder of a workspace, and configs that are changed after `withFndeco`.
import { describe, expect, test } from "vitest";
import { installed } from "../support/project.js";
import { createNextApp, TURBOPACK_ROOT } from "./next-app.js";

const GUARDED = `const guard = (fn) => (role) => (role === "admin" ? fn() : "denied");
@guard
export function secret() { return "secret"; }`;

const routeOver = (module) => `import { secret } from "${module}";
export const GET = () => new Response(secret("guest") + " " + secret("admin"));`;

const config = (
  settings,
  change = "export default config;",
) => `import withFndeco from "fndeco/next";
const root = ${TURBOPACK_ROOT};
const config = withFndeco({ experimental: { cpus: 1 }, turbopack: { root }, ${settings} });
${change}`;

function workspace(nextConfig, files) {
  const app = createNextApp(
    {
      "web/package.json": { type: "module" },
      "web/next.config.mjs": nextConfig,
      "web/tsconfig.json": {
        compilerOptions: { strict: true, skipLibCheck: true, experimentalDecorators: true },
        include: ["app/sibling"],
      },
      // This checks only by the decorated type.
      "web/app/sibling/route.ts": routeOver("sibling"),
      "sibling/package.json": { name: "sibling", type: "module", exports: "./index.ts" },
      "sibling/index.ts": `import "fndeco/required";
import { memoize } from "fndeco/runtime";
const guard = (fn: () => string) => (role: string) => (role === "admin" ? fn() : "denied");
@guard
@memoize
export function secret() { return "secret"; }`,
      ...files,
    },
    installed("typescript", "typescript-7"),
  );
  app.link({ sibling: app.path("sibling") });
  return app;
}

async function expectGuarded(starting, ...paths) {
  const server = await starting;
  try {
    for (const path of paths) {
      expect((await server.request(path)).text, server.log()).toBe("denied secret");
    }
  } finally {
    await server.stop();
  }
}

async function expectBuilds(app, flag) {
  const { status, stdout, stderr } = await app.build("web", flag);
  expect(status, stdout + stderr).toBe(0);
  expect(stdout).toContain("Checking types with fndeco tsc");
}

test("Turbopack applies the decorators of a sibling package, and of files that a rule's type makes scripts", async () => {
  const rules =
    '{ "*.one": { type: "ecmascript" }, "*.two": [{ type: "typescript", loaders: ["./own.cjs"] }] }';
  const app = workspace(config(`turbopack: { root, rules: ${rules} }`), {
    "web/app/one/route.js": routeOver("./a.one"),
    "web/app/one/a.one": GUARDED,
    "web/app/two/route.js": routeOver("./a.two"),
    "web/app/two/a.two": GUARDED.replace("@", "AT"),
    "web/own.cjs": 'module.exports = (text) => text.replace("AT", "@");',
  });
  await expectBuilds(app, "--turbopack");
  await expectGuarded(app.serve("web"), "/sibling", "/one", "/two");
  await expectGuarded(app.develop("web"), "/sibling", "/one", "/two");
});

test("webpack applies them, though its function is replaced afterwards", async () => {
  const replaced = "export default { ...config, webpack: (given) => given };";
  const app = workspace(config('transpilePackages: ["sibling"]', replaced));
  await expectBuilds(app, "--webpack");
  await expectGuarded(app.serve("web"), "/sibling");
});

describe.each([
  ["assigned", "", "config.turbopack = { root }; export default config;"],
  ["spread", "", "export default { ...config, turbopack: { root }, headers: () => [] };"],
  [
    "given a type",
    "",
    'config.turbopack.rules["*.one"] = { type: "ecmascript" }; export default config;',
  ],
  [
    "assigned in a static export",
    'output: "export"',
    "config.turbopack = { root }; export default config;",
  ],
])("Turbopack's rules, %s after withFndeco", (_, settings, change) => {
  const CHANGED = '"turbopack.rules" was changed after withFndeco';

  test("stop the build and the dev server", async () => {
    const app = workspace(config(settings, change));
    const { status, stderr } = await app.build("web");
    expect([status, stderr]).toEqual([1, expect.stringContaining(CHANGED)]);
    expect(stderr).not.toContain("will not automatically work");
    const stopped = await app.next("dev", "web", "--hostname", "127.0.0.1", "--port", "0").exit;
    expect(stopped.stderr).toContain(CHANGED);
  });
});
