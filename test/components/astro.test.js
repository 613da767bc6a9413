// Astro pages, each beside its twin that is wrapped by hand.
import { readdirSync, rmSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { toolchainProject } from "../frameworks/support/toolchain.js";
import { bothTwins } from "../frameworks/support/twins.js";
import { eventually, USER_ENV } from "../hosts/support/build.js";
import { lacks, node26 } from "../support/tools.js";
import { DECORATORS, placeOf } from "./support.js";

const PAGE = `---
import "fndeco/required";
import { loud } from "../../decorators";
import { published } from "../../published";
@published
export function getStaticPaths() {
  return [{ params: { slug: "page" } }, { params: { slug: "draft" } }];
}
@loud
function greet() {
  return "é😀 server";
}
---
<p>{greet()}</p>
<script>
import { loud } from "../../decorators";
@loud
function bundled(): string {
  return "bundled";
}
console.log(bundled());
</script>
<script is:inline>
const twice = (fn) => () => fn().repeat(2);
@twice
function inline() {
  return "inline";
}
console.log(inline());
</script>
`;

const INLINE_PAGE = `---
import { loud } from "../../../decorators";
import { published } from "../../../published";
export const getStaticPaths = @published «() => [{ params: { slug: "page" } }, { params: { slug: "draft" } }]»;
const words = { @loud «member() { return "member"; }» };
const arrow = @loud «() => "arrow"»;
---
<p>{words.member()} {arrow()}</p>
`;

/** Astro reads these from disk too: a route for `prerender`, and the actions for their export. */
const ON_DEMAND = {
  "src/pages/asked.ts": `import { loud } from "../decorators";
export const prerender = false;
@loud
function mark() {
  return "";
}
export const GET = ({ url }) => new Response(url.searchParams.get("word") + mark());
`,
  "src/actions.ts": `import { defineAction } from "astro:actions";
import { loud } from "./decorators";
@loud
function handler() {
  return "acted";
}
export const server = { act: defineAction({ handler }), member: defineAction({ @loud handler() { return "member"; } }) };
`,
  "src/middleware.ts": `const guarded = (fn) => (context, next) =>
  context.url.searchParams.has("deny") ? new Response(null, { status: 403 }) : fn(context, next);
export @guarded function onRequest(_, next) {
  return next();
}
`,
};

const FILE = "src/pages/decorated/[slug].astro";

describe.skipIf(lacks(node26))("astro", () => {
  let project, source;
  beforeAll(() => {
    const twins = bothTwins("src/pages", {
      "[slug].astro": PAGE,
      "inline/[slug].astro": INLINE_PAGE,
    });
    const hand = "src/pages/hand/[slug].astro";
    project = toolchainProject("astro", {
      ...twins,
      [hand]: twins[hand].replace('import "fndeco/required";', ""),
      "src/decorators.ts": DECORATORS,
      "src/published.ts": "export const published = (fn) => () => fn().slice(0, 1);",
      "astro.config.js": `import fndeco from "fndeco/vite";
export default { devToolbar: { enabled: false }, vite: { plugins: [fndeco()] } };`,
    });
    source = project.read(FILE);
  });

  const astro = (...args) =>
    project.start(node26.path, ["node_modules/astro/bin/astro.mjs", ...args], {
      env: { ...USER_ENV, ASTRO_TELEMETRY_DISABLED: "1", ASTRO_DISABLE_UPDATE_CHECK: "true" },
    });

  test("a build applies them in the frontmatter, its exports and both kinds of script", async () => {
    const { status, stdout, stderr } = await astro("build").exit;
    expect(status, stdout + stderr).toBe(0);
    for (const twin of ["hand", "decorated"]) {
      expect(readdirSync(project.path("dist", twin))).toEqual(["inline", "page"]);
      expect(readdirSync(project.path("dist", twin, "inline"))).toEqual(["page"]);
      expect(project.read(`dist/${twin}/inline/page/index.html`)).toContain("member! arrow!");
      const html = project.read(`dist/${twin}/page/index.html`);
      expect(html).toContain("<p>é😀 server!</p>");
      const logged = [];
      for (const [, src, inline] of html.matchAll(
        /<script(?:[^>]*src="(.*?)")?[^>]*>([^]*?)<\/script>/g,
      )) {
        const code = src ? `import ${JSON.stringify(`./dist${src}`)};` : inline;
        logged.push((await project.node("--input-type=module", "--eval", code)).stdout);
      }
      expect(logged.sort()).toEqual(["bundled!\n", "inlineinline\n"]);
    }
  });

  test("the dev server applies them, follows an edit, and puts a throw at its line", async () => {
    project.write(ON_DEMAND);
    // With a lock, Astro may move the server to the background, out of our reach.
    const server = astro("dev", "--ignore-lock", "--host", "127.0.0.1", "--port", "0");
    try {
      const url = await eventually(() => server.output.match(/http:\/\/127\.0\.0\.1:\d+\//)[0]);
      const get = async (path) => (await fetch(new URL(path, url))).text();
      const html = await get("decorated/page");
      expect(html).toContain("é😀 server!");
      const script = html
        .match(/src="([^"]*type=script[^"]*)"/)[1]
        .replaceAll("&#38;", "&")
        .replaceAll("&amp;", "&");
      const served = await get(script);
      expect(served).toMatch(/bundled = .*loud\(/);

      expect(await get("asked?word=hi")).toBe("hi!");
      expect((await fetch(new URL("asked?deny", url))).status).toBe(403);
      const post = { method: "POST", headers: { "content-type": "application/json" } };
      expect(await (await fetch(new URL("_actions/act", url), post)).text()).toContain("acted!");
      const member = await fetch(new URL("_actions/member", url), post);
      expect(await member.text()).toContain("member!");

      const throwing = source.replace('return "é😀 server"', 'throw new Error("edited")');
      project.write({ [FILE]: throwing });
      await eventually(async () => {
        await get("decorated/page");
        expect(server.output).toContain(`[slug].astro:${placeOf(throwing, "new Error").line}:`);
      });
      expect(server.output).not.toMatch(/dependency scan/);
    } finally {
      project.write({ [FILE]: source });
      server.child.kill();
      await server.exit;
      for (const name of Object.keys(ON_DEMAND)) rmSync(project.path(name));
    }
  });

  test("a build fails at a refusal", async () => {
    const refused = source.replace("console.log(bundled", "@loud let wrong = 1;\n$&");
    project.write({ [FILE]: refused });
    const { status, stdout, stderr } = await astro("build").exit;
    expect(status).toBe(1);
    expect(stdout + stderr).toContain("cannot be applied to `let`");
    expect(stdout + stderr).toContain(`[slug].astro:${placeOf(refused, "@loud let").line}:`);
  });
});
