// Vue and Svelte files in create-vite's projects, each beside its twin that is wrapped by hand.
import { readdirSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bothTwins, TWINS } from "../frameworks/support/twins.js";
import { launchChromium } from "../hosts/support/browser.js";
import { eventually } from "../hosts/support/build.js";
import { templateProject } from "../support/templates.js";
import { chromium, lacks } from "../support/tools.js";
import { DECORATORS, inlineMapOf, placeOf, serve, traced, vite } from "./support.js";

const SHARED = `import { loud } from "../decorators";
@loud
export function shared() {
  return "shared";
}
`;

const OWN = `@loud
function greet() {
  return "TWIN-marker".slice(-6);
}
`;

// No twin: written by hand, a constant could not be called while it is decorated.
const ONE_LINE = `import "fndeco/required"; import { eager } from "./decorators"; @eager function depth(n) { return n && 1 + depth(n - 1) }`;

const FRAMEWORKS = {
  vue: {
    plugin: 'import framework from "@vitejs/plugin-vue";',
    component: `<template>
  <button id="TWIN" @click="count++">{{ shared() }} {{ greet() }} {{ label }} n={{ count }}</button>
</template>
<script lang="ts">
${SHARED}</script>
<script setup lang="ts">
import { ref } from "vue";
import "only-TWIN";
import type { Props } from "./props";
defineProps<Props>();
${OWN}const count = ref(0);
</script>
`,
    // Vue moves the arguments of its macros out of the script.
    inline: {
      Inline: `<script setup lang="ts">
import { loud } from "../decorators";
import Options from "./Options.vue";
defineProps({
  label: { type: String, @loud «validator() { return "valid"; }» },
  made: { type: String, default: @loud «() => "made"» },
});
defineEmits({ @loud «saved: () => "valid"» });
defineOptions({ methods: { @loud «option() { return "option"; }» } });
const arrow = @loud «() => "arrow"»;
</script>
<template>
  <p id="TWIN-inline">{{ arrow() }} {{ made }} {{ $options.methods.option() }} {{ $options.props.label.validator() }} <Options /></p>
</template>
`,
      Options: `<script>
import { loud } from "../decorators";
const exclaimed = (fn) => function () { return fn.call(this) + "!"; };
export default {
  data: () => ({ word: "own" }),
  computed: { @loud «derived() { return "derived"; }» },
  methods: {
    @exclaimed
    «save() {
      return this.word;
    }»,
  },
};
</script>
<template>{{ derived }} {{ save() }}</template>
`,
    },
    shownInline: "arrow! made! option! valid! derived! own!",
    plain: `<script setup>${ONE_LINE}</script>
<template><p id="plain">{{ depth(1) }}</p></template>`,
    mount: `import { createApp } from "vue";
const show = (component: any, target: Element) => createApp(component, { label: "prop" }).mount(target);`,
  },
  svelte: {
    plugin: 'import { svelte as framework } from "@sveltejs/vite-plugin-svelte";',
    component: `<script module lang="ts">
${SHARED}</script>
<script lang="ts">
import "only-TWIN";
import type { Props } from "./props";
const { label }: Props = $props();
${OWN}let count = $state(0);
</script>
<button id="TWIN" onclick={() => count++}>{shared()} {greet()} {label} n={count}</button>
`,
    inline: {
      Inline: `<script module lang="ts">
import { loud } from "../decorators";
export const shared = { @loud «word() { return "shared"; }» };
</script>
<script lang="ts">
const { given = @loud «() => "given"» } = $props();
let word = $state("early");
const derived = $derived.by(@loud «() => word»);
const same = (fn) => fn;
$effect.pre(@same «() => void (word = "late")»);
const arrow = @loud «() => "arrow"»;
</script>
<p id="TWIN-inline">{arrow()} {given()} {derived} {shared.word()}</p>
`,
    },
    shownInline: "arrow! given! late! shared!",
    plain: `<!-- <script>@old function gone() {}</script> -->
<script>${ONE_LINE}</script>
<p id="plain">{depth(1)}</p>`,
    mount: `import { mount } from "svelte";
const show = (component: any, target: Element) => mount(component, { target, props: { label: "prop" } });`,
  },
};

const SHOWN = "shared! marker! prop n=0";

describe.skipIf(lacks(chromium)).each(Object.keys(FRAMEWORKS))("%s", (name) => {
  const { plugin, component, inline, shownInline, plain, mount } = FRAMEWORKS[name];
  const file = `src/decorated/Card.${name}`;
  const config = (options = "", before = "") => `import fndeco from "fndeco/vite";
${plugin}
export default { plugins: [${before} framework(), fndeco(${options})] };`;
  let project, browser, source;

  beforeAll(async () => {
    project = templateProject(name, {
      ...bothTwins("src", {
        [`Card.${name}`]: component,
        ...Object.fromEntries(
          Object.entries(inline).map(([each, text]) => [`${each}.${name}`, text]),
        ),
        "props.ts": `export interface Props { label: string }\n${SHARED}`,
      }),
      [`src/Plain.${name}`]: plain,
      "src/decorators.ts": DECORATORS,
      "src/main.ts": `${mount}
import Hand from "./hand/Card.${name}";
import Decorated from "./decorated/Card.${name}";
import Plain from "./Plain.${name}";
import HandInline from "./hand/Inline.${name}";
import Inline from "./decorated/Inline.${name}";
for (const each of [Hand, Decorated, Plain, HandInline, Inline]) show(each, document.body.appendChild(document.createElement("div")));`,
      "node_modules/only-hand/index.js": "globalThis.hand = true;",
      "node_modules/only-decorated/index.js": "globalThis.decorated = true;",
      "node_modules/only-hand/package.json": { name: "only-hand" },
      "node_modules/only-decorated/package.json": { name: "only-decorated" },
      "vite.config.ts": config(),
    });
    source = project.read(file);
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function expectApplied(page) {
    expect(await page.textContent("#hand")).toBe(SHOWN);
    expect(await page.textContent("#decorated")).toBe(SHOWN);
    expect(await page.textContent("#plain")).toBe("201");
    for (const twin of TWINS) expect(await page.textContent(`#${twin}-inline`)).toBe(shownInline);
  }

  function expectMapped(code, map) {
    for (const word of ["function greet", '"decorated-marker"', "slice(-6)"]) {
      const from = code.lastIndexOf("function greet");
      const masked = code.slice(0, from).replace(/./g, " ") + code.slice(from);
      expect(traced(masked, map, word)).toEqual({ ...placeOf(source, word), text: source });
    }
  }

  test("a build applies the decorators of both scripts, and maps to the file", async () => {
    const { status, stderr } = await vite(project, "build", "--sourcemap", "--minify", "false")
      .exit;
    expect(status, stderr).toBe(0);
    const bundle = readdirSync(project.path("dist/assets")).find((each) => each.endsWith(".js"));
    const code = project.read(`dist/assets/${bundle}`);
    expectMapped(code, project.read(`dist/assets/${bundle}.map`));
    const page = await browser.newPage();
    await page.addScriptTag({ content: code, type: "module" });
    await expectApplied(page);
  });

  test("the dev server scans, serves, maps and hot reloads them", async () => {
    const server = await serve(project);
    try {
      // No browser has asked yet, so only the scan can have found this.
      const optimized = await eventually(() =>
        project.read("node_modules/.vite/deps/_metadata.json"),
      );
      expect(optimized, server.output()).toContain("only-decorated");
      const page = await browser.newPage();
      page.setDefaultTimeout(60_000);
      await page.goto(server.url);
      await expectApplied(page);
      const served = await (await fetch(server.url + file)).text();
      expectMapped(served, inlineMapOf(served));

      /** Vite's watcher drops a change that comes within 50 ms of the file's last one. */
      const save = async (text) => {
        await setTimeout(500);
        project.write({ [file]: text });
      };
      const edit = async (text, shown) => {
        await save(text);
        await eventually(async () => expect(await page.textContent("#decorated")).toContain(shown));
      };
      await page.click("#hand");
      await page.click("#decorated");
      // Vue keeps a component's state through a change to its template alone.
      await edit(source.replace(" n=", " m="), name === "vue" ? "m=1" : "m=0");
      await edit(source.replace("-marker", "-edited"), "edited!");

      const refused = source.replace("@loud\nfunction", "  @loud\nlet wrong = 1;\nfunction");
      const { line, column } = placeOf(refused, "@loud\nlet");
      await save(refused);
      const overlay = await page.locator("vite-error-overlay .window").textContent();
      expect(overlay).toContain("cannot be applied to `let`");
      expect(overlay).toContain(`Card.${name}:${line}:${column - 1}`);
      expect(await page.textContent("#hand")).toContain("n=1");
      await edit(source, "marker!");
      expect(server.output()).not.toMatch(/dependency scan|new dependencies/);
    } finally {
      project.write({ [file]: source });
      await server.stop();
    }
  });

  test("a build fails at a refusal, at a fault in the markup, and at a decorator that never reached us", async () => {
    const fails = async (files) => {
      project.write(files);
      const { status, stderr } = await vite(project, "build").exit;
      expect(status).toBe(1);
      return stderr;
    };
    const at = (text, word) =>
      `Card.${name}:${placeOf(text, word).line}:${placeOf(text, word).column - 1}`;
    const refused = source.replace("@loud\nfunction", "const one = 1; @eager let other = one;\n$&");
    expect(await fails({ [file]: refused })).toContain(at(refused, "@eager"));

    // The framework's own errors go by the lines that it is handed.
    const misspelled = `${source}\n${{ vue: "<style>\n</style>\n<docs>", svelte: "{/if}" }[name]}`;
    const lastLine = misspelled.split("\n").length;
    expect(await fails({ [file]: misspelled })).toContain(`Card.${name}:${lastLine}:`);

    const dropping = `{ name: "drops", enforce: "pre", transform: { order: "pre", handler: (code, id) =>
      id.endsWith("Card.${name}") ? code.replace(/^@.*/gm, "") : null } },`;
    for (const unapplied of [config("{ exclude: /Card/ }"), config("", dropping)]) {
      const printed = await fails({ [file]: source, "vite.config.ts": unapplied });
      expect(printed).toContain("This decorator was not applied");
      expect(printed).toContain(at(source, "@loud"));
    }
  });
});
