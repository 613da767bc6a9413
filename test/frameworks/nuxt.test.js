// A Nuxt app after `init`: type-checked, built and served, and in the dev server.
import { readdirSync, rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { command } from "../cli/command.js";
import { fndeco, placeOf } from "../components/support.js";
import { eventually } from "../hosts/support/build.js";
import { filesIn } from "../setup/support.js";
import { lacks, node24 } from "../support/tools.js";
import { ENV, FILES, nuxt, nuxtDev, nuxtProject, page } from "./nuxt-app.js";
import { freePort, listening } from "./support/server.js";
import { TWINS } from "./support/twins.js";

describe.skipIf(lacks(node24))("Nuxt", () => {
  let project, server;
  beforeAll(async () => {
    project = nuxtProject();
    // As after an install, so that there are generated files for init to leave alone.
    expect(await nuxt(project, "prepare").exit).toMatchObject({ status: 0 });
    const generated = filesIn({ folder: project.path(".nuxt") });
    expect(await fndeco(project, "doctor")).toMatchObject({ status: 1 });
    expect(await fndeco(project, "init", "--yes")).toMatchObject({ status: 0 });
    expect(filesIn({ folder: project.path(".nuxt") })).toEqual(generated);
    project.write(FILES);
  });

  /** With the programs that an install would have linked. */
  function runScript(name) {
    const script = JSON.parse(project.read("package.json")).scripts[name];
    const commands = script
      .replaceAll("nuxt ", `"${node24.path}" node_modules/nuxt/bin/nuxt.mjs `)
      .replaceAll("fndeco ", `"${node24.path}" "${command}" `);
    return project.run(commands, [], { env: ENV, shell: true });
  }

  test("doctor passes after init", async () => {
    const { status, stdout } = await fndeco(project, "doctor");
    expect(status, stdout).toBe(0);
    expect(stdout).toMatch(/set up +Nuxt \(nuxt\.config\.ts\)/);
  });

  test("the type check follows the decorated types, in the app and on the server", async () => {
    const counted = `const counted = (fn: () => string) => () => fn().length;
export @counted function NAME() {
  return "four";
}
`;
    const misuse = (name) =>
      `export const right: number = ${name}();\nexport const wrong: string = ${name}();\n`;
    const files = {
      "app/utils/counted.ts": counted.replace("NAME", "inApp"),
      "app/misuse.ts": misuse("inApp"),
      "server/utils/counted.ts": counted.replace("NAME", "inServer"),
      "server/misuse.ts": misuse("inServer"),
    };
    project.write(files);
    const { status, stdout } = await runScript("typecheck");
    for (const name of Object.keys(files)) rmSync(project.path(name));
    expect(status).not.toBe(0);
    expect(stdout.match(/^.*error TS\d+/gm), stdout).toEqual([
      "app/misuse.ts(2,14): error TS2322",
      "server/misuse.ts(2,14): error TS2322",
    ]);
    for (const name of ["app", "server", "shared", "node"]) {
      const { plugins } = JSON.parse(project.read(`.nuxt/tsconfig.${name}.json`)).compilerOptions;
      expect(
        plugins.filter((each) => each.name === "fndeco/editor"),
        name,
      ).toHaveLength(1);
    }
  });

  const lineOf = (file, word) => placeOf(project.read(file), word).line;

  /** What must hold in a build and in the dev server alike. */
  function testServer() {
    describe.each(TWINS)("%s", (twin) => {
      test("a page keeps its middleware, named or inline", async () => {
        expect((await server.ask(`/${twin}/guard`)).status, server.output()).toBe(403);
        expect((await server.ask(`/${twin}/inline`)).status, server.output()).toBe(401);
        expect((await server.ask(`/${twin}/member`)).status, server.output()).toBe(402);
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

      test("an inline handler is guarded", async () => {
        const ask = (headers) => server.ask(`/api/${twin}/inline`, { headers });
        expect((await ask()).status).toBe(401);
        expect((await ask({ key: "SECRET" })).text).toBe("inline");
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
