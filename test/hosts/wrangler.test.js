// Cloudflare Workers, in the local runtime only.
import { readdirSync } from "node:fs";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { wrappedByHand } from "../support/by-hand.js";
import { AS_GROUP, endGroup } from "../support/platform.js";
import { installed } from "../support/project.js";
import { lacks, node24 } from "../support/tools.js";
import {
  expectSuccess,
  GREETING,
  init,
  runTool,
  startTool,
  toolchainProject,
} from "./support/through-init.js";

// It has what a first build could break: data files, a package, an alias and the runtime's modules.
const ENTRY = `import { Buffer } from "node:buffer";
import { DurableObject } from "cloudflare:workers";
import { where } from "conditional";
import * as byHand from "@/by-hand";
import empty from "./data/empty.wasm";
import note from "./data/note.md";
import { fail, greet } from "./greet.service";

export class Counter extends DurableObject {}

export default {
  fetch({ url }: Request) {
    if (url.endsWith("/fail")) fail();
    const data = [Buffer.from(note), empty instanceof WebAssembly.Module, where, SETTING];
    return new Response([greet(), byHand.greet(), ...data].join());
  },
};
`;

/** Cloudflare's Vitest plugin takes no decorator in the entry, so this comes after its test. */
const GUARDED_ENTRY = `const guarded = (fn: (request: Request) => Response) => (request: Request) =>
  request.url.endsWith("/denied") ? new Response("denied") : fn(request);
${ENTRY.replace("  fetch(", "  @guarded fetch(")}`;
const ANSWER = "hi!,hi!,note,true,workerd,1";

const FILES = {
  "package.json": { type: "module", scripts: { dev: "wrangler dev", test: "vitest" } },
  "wrangler.jsonc": `{
  // A comment.
  "name": "app",
  "main": "src/index.ts",
  "compatibility_date": "2026-01-01",
  "compatibility_flags": ["nodejs_compat"],
  "send_metrics": false,
  "define": { "SETTING": "1" },
  "rules": [{ "type": "Text", "globs": ["**/*.md"], "fallthrough": true }],
  "durable_objects": { "bindings": [{ "name": "COUNTER", "class_name": "Counter" }] },
  "migrations": [{ "tag": "v1", "new_sqlite_classes": ["Counter"] }]
}
`,
  "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
  "vitest.config.js": `import { cloudflareTest } from "@cloudflare/vitest-plugin";

export default {
  resolve: { alias: { "@": "/src" } },
  plugins: [cloudflareTest({ wrangler: { configPath: "./wrangler.jsonc" } })],
};
`,
  "src/index.ts": ENTRY,
  "src/greet.service.ts": GREETING,
  "src/by-hand.ts": wrappedByHand(GREETING),
  "src/data/note.md": "note",
  "src/data/empty.wasm": Buffer.from("\0asm\x01\0\0\0"),
  "node_modules/conditional/package.json": {
    type: "module",
    exports: { workerd: "./workerd.js", default: "./other.js" },
  },
  "node_modules/conditional/workerd.js": 'export const where = "workerd";',
  "node_modules/conditional/other.js": 'export const where = "other";',
  "a.test.js": `import { SELF } from "cloudflare:test";
import { expect, test } from "vitest";
test("answers", async () => expect(await (await SELF.fetch("http://app/")).text()).toBe("${ANSWER}"));`,
};

describe.skipIf(lacks(node24))("after init", () => {
  let project, env;
  beforeAll(async () => {
    project = toolchainProject("wrangler", FILES);
    env = {
      WRANGLER_SEND_METRICS: "false",
      WRANGLER_SEND_ERROR_REPORTS: "false",
      // The banner asks the registry for news, and the runtime asks Cloudflare for `request.cf`.
      WRANGLER_HIDE_BANNER: "true",
      CLOUDFLARE_CF_FETCH_ENABLED: "false",
      XDG_CONFIG_HOME: project.path("node_modules/.config"),
    };
    await init(project, "Wrangler");
  });
  const WRANGLER = "wrangler/bin/wrangler.js";

  test("the Worker's tests in Vitest need no build", async () => {
    const result = await runTool(project, node24, ["vitest/vitest.mjs", "run"], { env });
    expect(expectSuccess(result)).toMatch(/Tests +1 passed/);
    expect(project.exists(".wrangler/fndeco")).toBe(false);
  });

  test("wrangler dev answers as by hand, names the user's line, and reloads on an edit", async () => {
    project.write({ "src/index.ts": GUARDED_ENTRY });
    const flags = "dev --local --ip 127.0.0.1 --port 0 --inspector-port 0".split(" ");
    const server = startTool(project, node24, [WRANGLER, ...flags], { env, ...AS_GROUP });
    onTestFinished(() => endGroup(server));
    const until = (check) => vi.waitFor(check, { timeout: 120_000, interval: 200 });
    await until(() => expect(server.output).toMatch(/Ready on http/));
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(server.output);
    const answer = async (path = "/") => (await fetch(url + path)).text();

    expect(await answer()).toBe(ANSWER);
    expect(await answer("/denied")).toBe("denied");
    await answer("/fail");
    await until(() => expect(server.output).toMatch(/thrown[^]*greet\.service\.ts:8:9/));
    project.write({ "src/greet.service.ts": GREETING.replace('"!"', '"?"') });
    await until(async () => expect(await answer()).toBe(ANSWER.replace("!", "?")));
  });

  test("a dry run of deploy makes a bundle with the data files beside it", async () => {
    const command = [WRANGLER, "deploy", "--dry-run", "--outdir", "out"];
    expectSuccess(await runTool(project, node24, command, { env }));
    expect(project.read("out/index.js")).toMatch(/greet = .*loud\(/);
    expect(readdirSync(project.path("out")).join()).toMatch(/empty\.wasm/);
  });

  test("wrangler types still leads to the sources' types", async () => {
    const command = [WRANGLER, "types", "--include-runtime=false"];
    expectSuccess(await runTool(project, node24, command, { env }));
    const types = project.read("worker-configuration.d.ts");
    const [, module] = /import\("(.*)"\)\.Counter/.exec(types);
    project.write({ "use.ts": `export type { Counter } from "${module}";` });
    const flags = "--ignoreConfig --noLib --noEmit --module preserve --listFilesOnly".split(" ");
    const { stdout } = await project.node(installed("typescript/lib/tsc.js"), ...flags, "use.ts");
    expect(stdout).toContain("/src/index.ts\n");
  });
});
