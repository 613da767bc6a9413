// A Nuxt app. Most of its files are there twice: decorated, and wrapped by hand.
import { USER_ENV } from "../hosts/support/build.js";
import { node24 } from "../support/tools.js";
import { freePort, listening } from "./support/server.js";
import { toolchainProject } from "./support/toolchain.js";
import { bothTwins, TWINS, wrapByHand } from "./support/twins.js";

export const ENV = {
  ...USER_ENV,
  NUXT_TELEMETRY_DISABLED: "1",
  NUXT_IGNORE_UPDATE_CHECK: "1",
  NO_UPDATE_NOTIFIER: "1",
};

export const nuxt = (project, ...args) =>
  project.start(node24.path, ["node_modules/nuxt/bin/nuxt.mjs", ...args], { env: ENV });

export const nuxtDev = async (project) =>
  listening(nuxt(project, "dev", "--no-fork", "--host", "127.0.0.1", "--port", await freePort()));

export const config = (more = "", head = "") => `${head}export default defineNuxtConfig({
  compatibilityDate: "2025-07-15",
  devtools: { enabled: false },
  telemetry: false,
  experimental: { inlineRouteRules: true },
  ${more}
});
`;

export const OWN = `const up = (fn: () => string) => () => fn().toUpperCase();

@up
function own() {
  return "marker";
}
`;

export const page = (script, shown = "own()") => `<script setup lang="ts">
${script}
${OWN}</script>

<template><p>{{ ${shown} }}</p></template>
`;

export const GUARDED = page('definePageMeta({ middleware: "deny" });');

const PAGES = {
  "guard.vue": GUARDED,
  "inline.vue": page(`const deny = (_: () => void) => () => abortNavigation({ statusCode: 401 });
@deny
function check() {
}
definePageMeta({ middleware: [check] });`),
  "member.vue": page(`const deny = (_: () => void) => () => abortNavigation({ statusCode: 402 });
definePageMeta({ @deny «middleware() {}» });`),
  "meta.vue": page(`definePageMeta({ alias: "/TWIN/alias", layout: "framed" });
defineRouteRules({ headers: { "x-rule": "TWIN" } });`),
  "imports.vue": page(
    'const all = [useBefore(), useAfter(), nested(), both(), useState("plugins").value];',
    'all.join(" ")',
  ),
  "throws.vue": page(
    `@loud
function fail(): string {
  throw new Error("thrown in a page");
}
let stack: string | undefined;
try { fail(); } catch (error) { stack = (error as Error).stack; }`,
    "stack",
  ),
};

const HANDLERS = {
  "guard.ts": `import { memoize } from "fndeco/runtime";
defineRouteMeta({ openAPI: { description: "guard of TWIN" } });
let calls = 0;
@memoize
function count() {
  return ++calls;
}
@defineEventHandler
@keyed
export default function handler() {
  return [count(), count(), onServer(), both()].join(" ");
}
`,
  "inline.ts": 'export default defineEventHandler(@keyed «() => "inline"»);\n',
  "throws.ts": `@defineEventHandler
export default function handler() {
  return new Error("made in a handler").stack;
}
`,
};

/** Runs before the plugins whose files come first. */
export const EARLY_PLUGIN = `${OWN}
export default defineNuxtPlugin({
  enforce: "pre",
  setup() {
    useState<string[]>("plugins", () => []).value.push("TWIN-" + own());
  },
});
`;

const afterExport = (name) => `export @loud function ${name}() {\n  return "${name}";\n}\n`;

const reference = (name) => ({ path: `./.nuxt/tsconfig.${name}.json` });

export const BASE = {
  "package.json": {
    type: "module",
    scripts: { build: "nuxt build", dev: "nuxt dev", typecheck: "nuxt typecheck" },
    dependencies: { nuxt: "^4.7.1" },
    devDependencies: { fndeco: "*", typescript: "~6.0.3", "vue-tsc": "^3.4.1" },
  },
  "tsconfig.json": { files: [], references: ["app", "server", "shared", "node"].map(reference) },
  ".gitignore": ".nuxt\n.output\nnode_modules\n",
  "nuxt.config.ts": config(`sourcemap: true,
  nitro: { experimental: { openAPI: true }, openAPI: { production: "runtime" } },`),
  "app/app.vue": "<template><NuxtLayout><NuxtPage /></NuxtLayout></template>\n",
};

export const DENY = `const denied = (_: () => void) => () => abortNavigation({ statusCode: 403 });
@defineNuxtRouteMiddleware
@denied
export default function deny() {
}
`;

export const FILES = {
  ...bothTwins("app/pages", PAGES),
  ...bothTwins("server/api", HANDLERS),
  "app/middleware/deny.ts": DENY,
  "app/layouts/default.vue": "<template><slot /></template>\n",
  "app/layouts/framed.vue": page("").replace(
    "<p>{{ own() }}</p>",
    '<div :title="own()"><slot /></div>',
  ),
  "app/plugins/a.server.ts": `export default defineNuxtPlugin(() => {
  useState<string[]>("plugins", () => []).value.push("plain");
});
`,
  ...Object.fromEntries(
    TWINS.map((twin, index) => [
      `app/plugins/z${index}.server.ts`,
      (twin === "hand" ? wrapByHand(EARLY_PLUGIN) : EARLY_PLUGIN).replace("TWIN", twin),
    ]),
  ),
  "app/composables/index.ts": `export * from "./deep/nested";
@loud
export function useBefore() {
  return "useBefore";
}
${afterExport("useAfter")}`,
  "app/composables/deep/nested.ts": afterExport("nested"),
  // The app's own holds against a layer's.
  "layers/base/nuxt.config.ts": "export default {};\n",
  "layers/base/app/composables/use.ts": afterExport("useBefore").replace('"useBefore"', '"layer"'),
  "shared/utils/loud.ts": "export const loud = (fn: () => string) => () => `${fn()}!`;\n",
  "shared/utils/both.ts": `import { loud } from "./loud";\n${afterExport("both")}`,
  "server/utils/keyed.ts": `import type { H3Event } from "h3";
export const keyed = (fn: () => string) => (event: H3Event) => {
  if (getHeader(event, "key") !== "SECRET") throw createError({ statusCode: 401 });
  return fn();
};
${afterExport("onServer")}`,
};

export const nuxtProject = (files) => toolchainProject("nuxt", { ...BASE, ...files });
