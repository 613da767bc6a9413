// Tools that parse a file from disk and go on without it. Where we cannot hand them the compiled
// text, a decorated file must fail.
import { describe, expect, test } from "vitest";
import { placeOf } from "../components/support.js";
import { eventually, USER_ENV } from "../hosts/support/build.js";
import { findingsIn, setUp } from "../setup/support.js";
import { lacks, node24 } from "../support/tools.js";
import {
  config,
  DENY,
  EARLY_PLUGIN,
  GUARDED,
  nuxt,
  nuxtDev,
  nuxtProject,
  OWN,
  page,
} from "./nuxt-app.js";
import { toolchainProject } from "./support/toolchain.js";
import { wrapByHand } from "./support/twins.js";

const placeIn = (project, file) => `${file}:${placeOf(project.read(file), "@up").line}:`;

const unmetIn = (project) => findingsIn(project).filter(({ state }) => state !== "met");

describe.skipIf(lacks(node24))("Nuxt", () => {
  const VITE_ONLY = config("vite: { plugins: [fndeco()] },", 'import fndeco from "fndeco/vite";\n');
  const PAGES = {
    "app/middleware/deny.ts": DENY,
    "app/pages/guard.vue": GUARDED,
    "app/pages/hand.vue": wrapByHand(GUARDED),
    "app/pages/open.vue": page(""),
  };

  test("with fndeco/vite alone, a build fails at a page that would lose its middleware", async () => {
    const project = nuxtProject({ ...PAGES, "nuxt.config.ts": VITE_ONLY });
    const { status, stdout, stderr } = await nuxt(project, "build").exit;
    expect(status).toBe(1);
    expect(stdout + stderr).toContain(placeIn(project, "app/pages/guard.vue"));
    expect(stdout + stderr).toContain(
      `would lose the page's meta and route rules. Add "fndeco/nuxt"`,
    );
    expect(project.exists(".output/server/index.mjs")).toBe(false);
  });

  test("with fndeco/vite alone, the dev server refuses each file that has something to lose", async () => {
    const project = nuxtProject({ ...PAGES, "nuxt.config.ts": VITE_ONLY });
    const server = await nuxtDev(project);
    try {
      await eventually(async () => expect((await server.ask("/hand")).status).toBe(403));
      expect((await server.ask("/open")).text).toContain("<p>MARKER</p>");
      expect((await server.ask("/guard")).status).toBe(500);

      const isServed = async (file, text) => {
        project.write({ [`app/${file}`]: text });
        return (await server.ask(`/_nuxt/${file}`)).text.includes("keep$fndeco");
      };
      const simplePlugin = `${OWN}export default defineNuxtPlugin(() => void own());`;
      expect(await isServed("more/simple.ts", simplePlugin)).toBe(true);
      expect(await isServed("more/titled.vue", page('useHead({ title: "a" });'))).toBe(true);
      for (const [file, text, lost] of [
        ["more/plugin.ts", EARLY_PLUGIN, "the plugin's order"],
        ["more/keyed.ts", `${OWN}export const useApi = createUseFetch({});`, "the keys"],
        ["more/app.vue", page('useHead({ title: "a" });'), "the head"],
      ]) {
        expect(await isServed(file, text), file).toBe(false);
        await eventually(() => expect(server.output()).toContain(`would lose ${lost}`));
      }
    } finally {
      await server.stop();
    }
  });

  test("with the module, a build fails if Nuxt has parsed a page without asking us", async () => {
    // Does what Nuxt 4.0 to 4.3 do, which ask only for a path that is listed.
    const forgets = `(_, nuxt) => { nuxt.hook("pages:extend", () => void Object.setPrototypeOf(nuxt.vfs, null)); }`;
    const modules = `modules: ["fndeco/nuxt", ${forgets}],`;
    const project = nuxtProject({ ...PAGES, "nuxt.config.ts": config(modules) });
    const { status, stdout, stderr } = await nuxt(project, "build").exit;
    expect(status).toBe(1);
    expect(stdout + stderr).toContain(placeIn(project, "app/pages/guard.vue"));
    expect(stdout + stderr).toContain("Install Nuxt 4.4 or later");
  });
});

describe.skipIf(lacks(node24))("Vite with", () => {
  const buildOf = (plugins, main, files) => {
    const project = toolchainProject("nuxt", {
      "vite.config.js": `import vue from "@vitejs/plugin-vue";
import fndeco from "fndeco/vite";
import imports from "unplugin-auto-import/vite";
import router from "vue-router/vite";
export default { plugins: [fndeco(), ${plugins}], build: { ssr: "main.js" } };`,
      "main.js": main,
      ...files,
    });
    const node = (...args) => project.run(node24.path, args, { env: USER_ENV });
    return {
      project,
      build: () => node("node_modules/vite/bin/vite.js", "build"),
      run: () => node("dist/main.js"),
    };
  };

  test("Vue Router's file routes: a page with definePage fails, and its twin keeps its meta", async () => {
    const guarded = page("definePage({ meta: { requiresAuth: true } });");
    const { project, build, run } = buildOf(
      "router({ dts: false }), vue()",
      'import { routes } from "vue-router/auto-routes";\nconsole.log(routes.map(({ meta }) => meta));',
      { "src/pages/a.vue": wrapByHand(guarded), "src/pages/b.vue": page("") },
    );
    expect(await build()).toMatchObject({ status: 0 });
    expect((await run()).stdout).toBe("[ { requiresAuth: true }, undefined ]\n");

    project.write({ "src/pages/a.vue": guarded });
    const { status, stderr } = await build();
    expect(status).toBe(1);
    expect(stderr).toContain(placeIn(project, "src/pages/a.vue"));
    expect(stderr).toContain("would lose what definePage says");
  });

  test("unplugin-auto-import: a decorator before `export` holds, and one after it throws", async () => {
    const { project, build, run } = buildOf(
      'imports({ dirs: ["utils"], dts: false })',
      "console.log(before());\nconsole.log(after());",
      {
        "utils/a.js": `const up = (fn) => () => fn().toUpperCase();
@up export function before() { return "before"; }
export @up function after() { return "after"; }`,
      },
    );
    expect(await build()).toMatchObject({ status: 0 });
    const { stdout, stderr } = await run();
    expect(stdout).toBe("BEFORE\n");
    expect(stderr).toContain("ReferenceError: after is not defined");
    expect(unmetIn(project)).toMatchObject([
      { tool: "unplugin-auto-import", exposed: ["utils/a.js"] },
    ]);
    project.write({ "utils/a.js": project.read("utils/a.js").replace("export @up", "@up export") });
    expect(unmetIn(project)).toEqual([]);
  });
});

test("React Router loads routes.ts without the project's plugins, and fails at a decorator", async () => {
  const routes = `${OWN}export default [{ path: own(), file: "page.tsx" }];`;
  const project = toolchainProject("vite-frameworks", {
    "vite.config.js": `import { reactRouter } from "@react-router/dev/vite";
import fndeco from "fndeco/vite";
export default { plugins: [fndeco(), reactRouter()] };`,
    "app/root.tsx": "export default () => null;",
    "app/routes.ts": wrapByHand(routes),
  });
  const list = () =>
    project.run(process.execPath, ["node_modules/@react-router/dev/bin.js", "routes"], {
      env: USER_ENV,
    });
  expect((await list()).stdout).toContain('path="MARKER"');
  project.write({ "app/routes.ts": routes });
  const { status, stderr } = await list();
  expect(status).toBe(1);
  expect(stderr).toContain(`app/routes.ts:${placeOf(routes, "function own").line}:`);
});

test.skipIf(lacks(node24))(
  "SolidStart: a decorated layout fails, and works from another file",
  async () => {
    const layout = `const up = (_) => () => <p>Denied</p>;
@up
export default function Layout(props) {
  return props.children;
}
`;
    const project = toolchainProject("solid-start", {
      "package.json": { type: "module", scripts: { build: "vite build" } },
      "vite.config.js": `import { solidStart } from "@solidjs/start/config";
export default { plugins: [solidStart({ routeDir: "./views" })] };`,
      "src/app.tsx": `import { Router } from "@solidjs/router";
import { FileRoutes } from "@solidjs/start/router";
import { Suspense } from "solid-js";
export default () => <Router root={(page) => <Suspense>{page.children}</Suspense>}><FileRoutes /></Router>;`,
      "src/entry-client.tsx": "export {};",
      "src/entry-server.tsx": `import { createHandler, StartServer } from "@solidjs/start/server";
export default createHandler(() => <StartServer document={(page) => <html><body>{page.children}</body></html>} />);`,
      "src/views/admin.tsx": layout,
      "src/views/admin/rows.tsx": "export default () => <p>Secret</p>;",
      "ask.js": `import server from "./dist/server/entry-server.js";
console.log(await (await server.fetch(new Request("http://localhost/admin/rows"))).text());`,
    });
    setUp(project);
    const node = (...args) => project.run(node24.path, args, { env: USER_ENV });
    const build = () => node("node_modules/vite/bin/vite.js", "build");
    const refused = await build();
    expect(refused.status).toBe(1);
    expect(refused.stderr).toContain(
      `${placeIn(project, "src/views/admin.tsx")}1: SolidStart parses`,
    );
    expect(unmetIn(project)).toMatchObject([
      { tool: "SolidStart's routes", exposed: ["src/views/admin.tsx"] },
    ]);

    project.write({
      "src/layout.tsx": layout,
      "src/views/admin.tsx":
        'import Layout from "../layout";\nexport default (props) => <Layout {...props} />;',
    });
    expect(unmetIn(project)).toEqual([]);
    expect(await build()).toMatchObject({ status: 0 });
    expect((await node("ask.js")).stdout).toContain(">Denied</p>");
  },
);
