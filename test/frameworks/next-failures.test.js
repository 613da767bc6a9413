// What must stop a Next.js build, and what the dev server makes of the same app.
import { createRequire } from "node:module";
import withFndeco from "fndeco/next";
import { describe, expect, test } from "vitest";
import { exportsReadFromDisk } from "../../dist/src/hosts/next/route-files.js";
import { eventually } from "../hosts/support/build.js";
import { installed } from "../support/project.js";
import { createNextApp, TURBOPACK_ROOT } from "./next-app.js";

const LOUD = 'const loud = (fn) => () => new Response(fn() + "!");\n';
const route = (text = "hi") => `${LOUD}@loud\nexport function GET() { return "${text}"; }\n`;

const config = (settings = "", options = "") => ({
  "next.config.mjs": `import withFndeco from "fndeco/next";
export default withFndeco(
  () => ({ turbopack: { root: ${TURBOPACK_ROOT} }, experimental: { cpus: 1 }, ${settings} }),
  { ${options} },
);`,
});

const FAULTY = {
  ...config('transpilePackages: ["shipped"]', 'exclude: [/BY-PATTERN/i, "src/by-glob.ts"]'),
  "src/app/good/route.js": route(),
  "src/app/timed/route.js": `${route()}export const maxDuration = 7, runtime = "nodejs";`,
  "src/app/pattern/route.js": 'export { GET } from "../../by-pattern";',
  "src/app/glob/route.js": 'export { GET } from "../../by-glob";',
  "src/app/shipped/route.js": 'export { GET } from "shipped";',
  "src/by-pattern.ts": route(),
  "src/by-glob.ts": route(),
  "node_modules/shipped/package.json": { name: "shipped", type: "module", main: "index.js" },
  "node_modules/shipped/index.js": route(),
};

const LOST = /route\.js:4:14: Next\.js would ignore the export "maxDuration" and "runtime".*move/;
const dropped = (file) => `${file}:2:1: This decorator was not applied`;

describe.each(["--turbopack", "--webpack"])("%s", (flag) => {
  test("the build fails where config or a decorator would be lost", async () => {
    const app = createNextApp({
      ...FAULTY,
      "src/proxy.js": `${route().replace("GET", "proxy")}export const config = { matcher: "/a" };`,
    });
    const { status, stdout, stderr } = await app.build(flag);
    const log = stdout + stderr;
    expect(status, log).toBe(1);
    expect(log).toMatch(LOST);
    expect(log).toContain('proxy.js:4:14: Next.js would ignore the export "config"');
    expect(log).toContain(dropped("by-pattern.ts"));
    expect(log).toContain(dropped("by-glob.ts"));
    // Under webpack, Next's own parser rejects the dependency.
    expect(log).toContain(flag === "--webpack" ? "shipped/index.js" : dropped("shipped/index.js"));
  });

  test("the dev server applies decorators, follows an edit, and under Turbopack shows the errors", async () => {
    const app = createNextApp(FAULTY);
    const server = await app.develop(flag);
    try {
      expect((await server.request("/good")).text, server.log()).toBe("hi!");
      app.write({ "src/app/good/route.js": route("edited") });
      await eventually(async () => expect((await server.request("/good")).text).toBe("edited!"));

      // Under webpack, the error page alone takes most of a minute to compile.
      if (flag === "--webpack") return;
      expect((await server.request("/pattern")).status).toBe(500);
      await eventually(() => expect(server.log()).toContain(dropped("by-pattern.ts")));
      app.write({ "src/by-pattern.ts": 'export const GET = () => new Response("plain");' });
      await eventually(async () => expect((await server.request("/pattern")).text).toBe("plain"));

      expect((await server.request("/timed")).status).toBe(500);
      await eventually(() => expect(server.log()).toMatch(LOST));
    } finally {
      await server.stop();
    }
  });
});

test("the build fails on an error in the decorated types, by the config's own tsconfig", async () => {
  const app = createNextApp(
    {
      ...config('typescript: { tsconfigPath: "tsconfig.build.json" }'),
      "tsconfig.build.json": { compilerOptions: { skipLibCheck: true }, include: ["wrong.ts"] },
      "app/route.js": route(),
      "wrong.ts": `const later = (fn: () => number) => async () => fn();
@later
function count() { return 1; }
export const total: number = count();`,
    },
    installed("typescript", "typescript-5"),
  );
  const { status, stdout, stderr } = await app.build();
  expect(stdout.match(/.*error TS.*/g), stdout + stderr).toEqual([
    "wrong.ts(4,14): error TS2322: Type 'Promise<number>' is not assignable to type 'number'.",
  ]);
  expect(stderr).toContain("fndeco: the type check failed");
  expect([status, app.exists("tsconfig.json")]).toEqual([1, false]);
});

describe("withFndeco", () => {
  test("adds no check where the user has turned Next's off", () => {
    const own = { typescript: { ignoreBuildErrors: true }, compiler: { removeConsole: true } };
    const { typescript, compiler } = withFndeco(own);
    expect({ typescript, compiler }).toEqual(own);
  });

  test("keeps a rule of the user's under the same glob, after its own", () => {
    const [[glob, ours]] = Object.entries(withFndeco({}).turbopack.rules);
    const { rules } = withFndeco({ turbopack: { rules: { [glob]: ["theirs"] } } }).turbopack;
    expect(rules).toEqual({ [glob]: [...ours, "theirs"] });
  });

  test("takes a promise, and hands a function its arguments", async () => {
    expect(await withFndeco(Promise.resolve({ basePath: "/a" }))).toMatchObject({
      basePath: "/a",
      typescript: { ignoreBuildErrors: true },
    });
    expect(withFndeco((...given) => ({ given }))("phase", 1).given).toEqual(["phase", 1]);
  });

  test("is what require gives, and its default", () => {
    const required = createRequire(import.meta.url)("fndeco/next");
    expect([required.name, required.default]).toEqual(["withFndeco", required]);
  });

  test("rejects a bad config or option", () => {
    expect(() => withFndeco(() => {})()).toThrow("takes a Next.js config");
    expect(() => withFndeco({}, { exlude: "a" })).toThrow('unknown option "exlude"');
  });
});

test.each([
  ["middleware.ts", "config", true],
  ["src\\pages\\api\\a.ts", "config", true],
  ["app/(group)/layout.ts", "runtime", true],
  ["app/blog/sitemap.ts", "generateSitemaps", true],
  ["app/icon1.ts", "generateImageMetadata", true],
  ["app/page.mine.js", "runtime", true],
  ["pages/helper.js", "config", false],
  ["app/helper.ts", "runtime", false],
  ["app/_private/page.ts", "runtime", false],
  ["lib/pages/a.ts", "config", false],
])("in %s, whether Next.js reads %s from disk is %s", (path, name, expected) => {
  expect(exportsReadFromDisk(path, ["ts", "mine.js"]).includes(name)).toBe(expected);
});
