// Astro pages, each beside its twin that is wrapped by hand.
import { readdirSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { bothTwins } from "../frameworks/support/twins.js";
import { eventually, USER_ENV } from "../hosts/support/build.js";
import { createProject, installed } from "../support/project.js";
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

const FILE = "src/pages/decorated/[slug].astro";

describe.skipIf(lacks(node26))("astro", () => {
  let project, source;
  beforeAll(() => {
    const twins = bothTwins("src/pages", { "[slug].astro": PAGE });
    const hand = "src/pages/hand/[slug].astro";
    const names = readdirSync(installed("", "astro")).filter((name) => !name.startsWith("."));
    project = createProject(
      {
        ...twins,
        [hand]: twins[hand].replace('import "fndeco/required";', ""),
        "src/decorators.ts": DECORATORS,
        "src/published.ts": "export const published = (fn) => () => fn().slice(0, 1);",
        "astro.config.js": `import fndeco from "fndeco/vite";
export default { devToolbar: { enabled: false }, vite: { plugins: [fndeco()] } };`,
      },
      { packages: Object.fromEntries(names.map((name) => [name, installed(name, "astro")])) },
    );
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
      expect(readdirSync(project.path("dist", twin))).toEqual(["page"]);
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
