// A SvelteKit app, built and served by the real framework. Every route is there twice.
import { readdirSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { fndeco, placeOf } from "../components/support.js";
import { eventually, USER_ENV } from "../hosts/support/build.js";
import { lacks, node24 } from "../support/tools.js";
import { freePort, listening } from "./support/server.js";
import { toolchainProject } from "./support/toolchain.js";
import { bothTwins, TWINS } from "./support/twins.js";

const OWN = `const loud = (fn) => () => fn().toUpperCase();

@loud
function own() {
  return "marker";
}
`;

const SHOWS_DATA = "<script>const { data } = $props();</script>\n<p>{data.text}</p>\n";

const ROUTES = {
  "server/+page.server.ts": `import { keyed } from "../../../auth.server";
@keyed
export async function load() {
  return { text: "SECRET rows" };
}
@keyed
async function save() {
  return { text: "SECRET saved" };
}
export const actions = { default: save };
`,
  "server/+page.svelte": SHOWS_DATA,
  "members/+page.server.ts": `import { keyed } from "../../../auth.server";
import type { Actions } from "./$types";
export const load = @keyed «async () => ({ text: "SECRET rows" })»;
export const actions = {
  @keyed
  «async save(event) {
    return { text: "SECRET saved by " + event.request.method };
  }»,
  @keyed «remove: async () => ({ text: "SECRET removed" })»,
} satisfies Actions;
`,
  "members/+page.svelte": SHOWS_DATA,
  "api/+server.ts": `import { keyed } from "../../../auth.server";
@keyed
export function GET() {
  return new Response("SECRET api");
}
@keyed
export function POST() {
  return new Response(new Error("made").stack);
}
`,
  "remote/+page.svelte": `<script>import { more, rows } from "./rows.remote";</script>\n<p>{await rows()}</p><p>{await more()}</p>\n`,
  "remote/rows.remote.ts": `import { query } from "$app/server";
@query
export function rows() {
  return "SECRET remote";
}
export const more = @query «() => "SECRET more"»;
`,
  "own/+page.svelte": `<script>\n${OWN}</script>\n<p>{own()}</p>\n`,
  // SvelteKit reads a page's options from disk.
  ...Object.fromEntries(
    Object.entries({ browser: "ssr = false", static: "prerender = true" }).flatMap(
      ([name, option]) => [
        [`${name}/+page.svelte`, SHOWS_DATA],
        [
          `${name}/+page.ts`,
          `export const ${option};
const wrapped = (fn: () => string) => () => ({ text: fn() + "!" });
@wrapped
export function load() {
  return "universal";
}
`,
        ],
      ],
    ),
  ),
};

const APP = {
  "package.json": {
    type: "module",
    scripts: { build: "vite build", dev: "vite dev" },
    devDependencies: { "@sveltejs/kit": "*", fndeco: "*", svelte: "*", vite: "*" },
  },
  "src/app.html":
    "<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>",
};

const FILES = {
  ...APP,
  "vite.config.js": `import adapter from "@sveltejs/adapter-node";
import { sveltekit } from "@sveltejs/kit/vite";

export default {
  plugins: [
    sveltekit({
      adapter: adapter(),
      csrf: { trustedOrigins: ["*"] },
      experimental: { remoteFunctions: true },
      compilerOptions: { experimental: { async: true } },
    }),
  ],
};
`,
  ...bothTwins("src/routes", ROUTES),
  "src/auth.server.ts": `import { error } from "@sveltejs/kit";
export const keyed = (fn) => (event) =>
  event.request.headers.get("key") === "SECRET key" ? fn(event) : error(401, "No key");
`,
  "src/hooks.server.ts": `const stamped = (fn) => async (input) => {
  const response = await fn(input);
  response.headers.set("x-hook", "SECRET stamp");
  return response;
};
@stamped
export function handle({ event, resolve }) {
  return resolve(event);
}
`,
};

const vite = (project, ...args) =>
  project.start(node24.path, ["node_modules/vite/bin/vite.js", ...args], { env: USER_ENV });

const dev = (project) => listening(vite(project, "dev", "--host", "127.0.0.1", "--port", "0"));

const KEY = { key: "SECRET key" };

describe.skipIf(lacks(node24))("SvelteKit 3", () => {
  let project, server;
  beforeAll(async () => {
    project = toolchainProject("sveltekit", FILES);
    expect(await fndeco(project, "doctor")).toMatchObject({ status: 1 });
    expect(await fndeco(project, "init", "--yes")).toMatchObject({ status: 0 });
    expect(await fndeco(project, "doctor")).toMatchObject({ status: 0 });
  });

  /** What must hold in a build and in the dev server alike. */
  function testServer() {
    describe.each(TWINS)("%s", (twin) => {
      const post = { method: "POST", body: new URLSearchParams() };
      test.each([
        ["a load function", "server", {}, "<p>SECRET rows</p>"],
        ["an action", "server", post, "SECRET saved"],
        ["an inline load function", "members", {}, "<p>SECRET rows</p>"],
        ["a method of the actions", "members?/save", post, "SECRET saved by POST"],
        ["a property of the actions", "members?/remove", post, "SECRET removed"],
        ["an endpoint", "api", {}, "SECRET api"],
      ])("%s answers only to the key", async (_, route, init, answer) => {
        const stranger = await server.ask(`/${twin}/${route}`, init);
        expect(stranger.status, server.output()).toBe(401);
        expect(stranger.text).not.toContain(answer);
        const member = await server.ask(`/${twin}/${route}`, { ...init, headers: KEY });
        expect(member.text).toContain(answer);
      });

      test("the hook, a component and a remote function are decorated", async () => {
        const { text, headers } = await server.ask(`/${twin}/own`);
        expect(text).toContain("<p>MARKER</p>");
        expect(headers.get("x-hook")).toBe("SECRET stamp");
        expect((await server.ask(`/${twin}/remote`)).text).toMatch(
          /SECRET remote<\/p>.*SECRET more<\/p>/,
        );
      });

      test("a page keeps its options", async () => {
        expect((await server.ask(`/${twin}/static`)).text).toContain("<p>universal!</p>");
        const { status, text } = await server.ask(`/${twin}/browser`);
        expect(status).toBe(200);
        expect(text).not.toContain("<p>");
      });
    });

    test("a stack trace names the line that was written", async () => {
      const { text } = await server.ask("/decorated/api", { method: "POST", headers: KEY });
      const file = "src/routes/decorated/api/+server.ts";
      expect(text).toContain(`${file}:${placeOf(project.read(file), "new Error").line}:`);
    });
  }

  describe("a build", () => {
    beforeAll(async () => {
      const { status, stdout, stderr } = await vite(project, "build").exit;
      expect(status, stdout + stderr).toBe(0);
      const env = { ...USER_ENV, HOST: "127.0.0.1", PORT: await freePort() };
      server = await listening(
        project.start(node24.path, ["--enable-source-maps", "build"], { env }),
      );
    });
    afterAll(() => server?.stop());
    testServer();

    test.each(TWINS)("%s: a page is prerendered", (twin) => {
      expect(project.read(`build/prerendered/${twin}/static.html`)).toContain("<p>universal!</p>");
    });

    test("the browser gets the pages, and no server code", () => {
      const files = readdirSync(project.path("build/client"), { recursive: true });
      const scripts = files.filter((name) => name.endsWith(".js"));
      const code = scripts.map((name) => project.read(`build/client/${name}`)).join("");
      expect(code).toContain("universal");
      expect(code).not.toContain("SECRET");
    });
  });

  describe("the dev server", () => {
    beforeAll(async () => {
      server = await dev(project);
    });
    afterAll(() => server?.stop());
    testServer();
  });
});

test.skipIf(lacks(node24))("on Vite 7, the dependency scan reads a decorated route", async () => {
  const project = toolchainProject("sveltekit-2", {
    ...APP,
    "svelte.config.js": "export default {};\n",
    "vite.config.js": `import { sveltekit } from "@sveltejs/kit/vite";
import fndeco from "fndeco/vite";
export default { plugins: [fndeco(), sveltekit()] };`,
    "src/routes/+page.svelte": `<script>\nimport "only-here";\n${OWN}</script>\n<p>{own()}</p>\n`,
    "node_modules/only-here/index.js": "globalThis.here = true;",
    "node_modules/only-here/package.json": { name: "only-here" },
  });
  const server = await dev(project);
  try {
    // No browser has asked, so only the scan can have found it.
    const found = await eventually(() => project.read("node_modules/.vite/deps/_metadata.json"));
    expect(found, server.output()).toContain("only-here");
    expect((await server.ask("/")).text).toContain("<p>MARKER</p>");
  } finally {
    await server.stop();
  }
});
