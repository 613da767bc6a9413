// A Nuxt app with the module: built and served, type-checked, and in the dev server.
import { readdirSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { placeOf } from "../components/support.js";
import { eventually } from "../hosts/support/build.js";
import { lacks, node24 } from "../support/tools.js";
import { config, ENV, FILES, nuxt, nuxtDev, nuxtProject, page } from "./nuxt-app.js";
import { freePort, listening } from "./support/server.js";
import { TWINS } from "./support/twins.js";

describe.skipIf(lacks(node24))("Nuxt", () => {
  let project, server;
  beforeAll(async () => {
    project = nuxtProject({
      ...FILES,
      "nuxt.config.ts": config(
        'sourcemap: true, nitro: { experimental: { openAPI: true }, openAPI: { production: "runtime" } }, modules: ["fndeco/nuxt"],',
      ),
    });
  });

  const lineOf = (file, word) => placeOf(project.read(file), word).line;

  /** What must hold in a build and in the dev server alike. */
  function testServer() {
    describe.each(TWINS)("%s", (twin) => {
      test("a page keeps its middleware, named or inline", async () => {
        expect((await server.ask(`/${twin}/guard`)).status, server.output()).toBe(403);
        expect((await server.ask(`/${twin}/inline`)).status, server.output()).toBe(401);
      });

      test("a page keeps its alias, its layout and its route rules", async () => {
        const { text, headers } = await server.ask(`/${twin}/meta`);
        expect(text).toContain('<div title="MARKER"><!--[--><p>MARKER</p>');
        expect(headers.get("x-rule")).toBe(twin);
        expect((await server.ask(`/${twin}/alias`)).text).toContain("<p>MARKER</p>");
      });

      test("auto-imports are found, and plugins keep their order", async () => {
        expect((await server.ask(`/${twin}/imports`)).text).toContain(
          "<p>useBefore! useAfter! nested! both! hand-MARKER,decorated-MARKER,plain</p>",
        );
      });

      test("a server route is guarded, and keeps its meta", async () => {
        expect((await server.ask(`/api/${twin}/guard`)).status).toBe(401);
        const { text } = await server.ask(`/api/${twin}/guard`, { headers: { key: "SECRET" } });
        expect(text).toBe("1 1 onServer! both!");
        expect((await server.ask("/_openapi.json")).text).toContain(`guard of ${twin}`);
      });
    });
  }

  describe("a build", () => {
    beforeAll(async () => {
      const { status, stdout, stderr } = await nuxt(project, "build").exit;
      expect(status, stdout + stderr).toBe(0);
      const env = { ...ENV, HOST: "127.0.0.1", PORT: await freePort() };
      const args = ["--enable-source-maps", ".output/server/index.mjs"];
      server = await listening(project.start(node24.path, args, { env }));
    });
    afterAll(() => server?.stop());
    testServer();

    test("stack traces name the lines that were written", async () => {
      for (const [path, file] of [
        ["/api/decorated/throws", "server/api/decorated/throws.ts"],
        ["/decorated/throws", "app/pages/decorated/throws.vue"],
      ]) {
        expect((await server.ask(path)).text).toContain(`${file}:${lineOf(file, "new Error")}:`);
      }
    });

    test("the browser gets the pages, and no server code", () => {
      const folder = ".output/public/_nuxt";
      const scripts = readdirSync(project.path(folder)).filter((name) => name.endsWith(".js"));
      const code = scripts.map((name) => project.read(`${folder}/${name}`)).join("");
      expect(code).toContain("useAfter");
      expect(code).not.toContain("SECRET");
    });
  });

  describe("the dev server", () => {
    beforeAll(async () => {
      server = await nuxtDev(project);
      await eventually(async () => expect((await server.ask("/hand/meta")).status).toBe(200));
    });
    afterAll(() => server?.stop());
    testServer();

    test("an edit to a page's meta holds, also after a refusal", async () => {
      const file = "app/pages/decorated/imports.vue";
      const answers = (status) =>
        eventually(async () =>
          expect((await server.ask("/decorated/imports")).status).toBe(status),
        );
      project.write({ [file]: page("@up let wrong = 1;") });
      await answers(500);
      await eventually(() => expect(server.output()).toContain("cannot be applied to `let`"));
      project.write({ [file]: page('definePageMeta({ middleware: "deny" });') });
      await answers(403);
      expect(server.output()).not.toMatch(/dependency scan/);
    });
  });
});
