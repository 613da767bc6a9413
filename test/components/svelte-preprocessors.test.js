// svelte-preprocess compiles scripts with TypeScript's emitter, which drops a decorator.
import { beforeAll, describe, expect, test } from "vitest";
import { toolchainProject } from "../frameworks/support/toolchain.js";
import { bothTwins, wrapByHand } from "../frameworks/support/twins.js";
import { USER_ENV } from "../hosts/support/build.js";
import { lacks, node24 } from "../support/tools.js";
import { fndeco, placeOf } from "./support.js";

const OWN = `const loud = (fn: () => string) => () => \`\${fn()}!\`;
@loud
function own() {
  return "own";
}
`;

const SAMPLE = "<script>@shown function sample() {}</script>";

const POST = `---
title: Post
---

<script lang="ts">
${OWN}</script>

# {own()}

In a line: \`${SAMPLE}\`

\`\`\`
${SAMPLE}
\`\`\`
`;

const config = (preprocess, options = "") => `import { svelte } from "@sveltejs/vite-plugin-svelte";
import fndeco from "fndeco/vite";
import { mdsvex } from "mdsvex";
import { sveltePreprocess } from "svelte-preprocess";
const markdown = mdsvex({ extensions: [".svx", ".md"], highlight: false });
const typescript = sveltePreprocess({ typescript: { tsconfigFile: false, compilerOptions: { target: "es2022", verbatimModuleSyntax: true } } });
export default {
  plugins: [fndeco(${options}), svelte({ configFile: false, extensions: [".svelte", ".svx", ".md"], preprocess: [${preprocess}] })],
  build: { ssr: "main.js" },
};`;

const COMPONENTS = ["hand/a.svx", "decorated/a.svx", "decorated/b.md", "Card.svelte"];

describe.skipIf(lacks(node24))("Svelte's preprocessors", () => {
  let project;
  beforeAll(() => {
    project = toolchainProject("sveltekit", {
      ...bothTwins("src", { "a.svx": POST, "b.md": POST }),
      "src/Card.svelte": `<!-- <script src="./decorated.ts"></script> -->
<script lang="ts" src="./card.ts"></script>
<h1>{own()}</h1>`,
      "src/card.ts": wrapByHand(OWN),
      "src/decorated.ts": OWN,
      "main.js": `import { render } from "svelte/server";
${COMPONENTS.map((name, index) => `import C${index} from "./src/${name}";`).join("\n")}
console.log(JSON.stringify([C0, C1, C2, C3].map((each) => render(each).body)));`,
    });
  });

  const node = (...args) => project.run(node24.path, args, { env: USER_ENV });
  const build = (files) => (project.write(files), node("node_modules/vite/bin/vite.js", "build"));

  test.each(["markdown, typescript", "typescript, markdown"])(
    "[%s]: a Markdown file's script is decorated, and its samples stay as written",
    async (order) => {
      const { status, stderr } = await build({ "vite.config.js": config(order) });
      expect(status, stderr).toBe(0);
      const [hand, svx, md, card] = JSON.parse((await node("dist/main.js")).stdout);
      expect(hand).toContain("<h1>own!</h1>");
      expect(hand.split("@shown function sample()")).toHaveLength(3);
      expect([svx, md]).toEqual([hand, hand]);
      expect(card).toContain("<h1>own!</h1>");
    },
  );

  test("a Markdown file that is left out fails", async () => {
    const excluding = config("markdown, typescript", "{ exclude: /svx$/ }");
    const { status, stderr } = await build({ "vite.config.js": excluding });
    expect(status).toBe(1);
    expect(stderr).toContain(`a.svx:${placeOf(POST, "@loud").line}:`);
    expect(stderr).toContain("This decorator was not applied");
  });

  test("a decorated file behind <script src> fails", async () => {
    const files = { "vite.config.js": config("markdown, typescript"), "src/card.ts": OWN };
    const { status, stderr } = await build(files);
    expect(status).toBe(1);
    expect(stderr).toContain(`card.ts:${placeOf(OWN, "@loud").line}:`);
    expect(stderr).toContain("would drop this decorator");
  });
});

test.skipIf(lacks(node24))(
  "doctor says what svelte-package drops, until it is wrapped by hand",
  async () => {
    const library = `${OWN}console.log(own());\nexport {};\n`;
    const project = toolchainProject("sveltekit", {
      "package.json": { type: "module", scripts: { prepack: "svelte-package --no-types" } },
      "tsconfig.json": { compilerOptions: { target: "es2022" } },
      "src/lib/index.ts": library,
      "src/routes/demo.ts": library,
    });
    const published = async () => {
      const command = ["node_modules/@sveltejs/package/svelte-package.js", "--no-types"];
      expect(await project.run(node24.path, command)).toMatchObject({ status: 0 });
      return (await project.node("dist/index.js")).stdout;
    };
    await fndeco(project, "init", "--yes");
    expect(await published()).toBe("own\n");
    const { status, stdout } = await fndeco(project, "doctor");
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /DROPS DECORATORS +svelte-package .*\n.*\n +It reads src\/lib\/index\.ts\./,
    );

    project.write({ "src/lib/index.ts": wrapByHand(library) });
    expect(await published()).toBe("own!\n");
    expect(await fndeco(project, "doctor")).toMatchObject({ status: 0 });
  },
);
