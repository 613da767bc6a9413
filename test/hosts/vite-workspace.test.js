// A workspace: the app's node_modules has a link to a sibling package, which ships its sources.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { listening } from "../frameworks/support/server.js";
import { createProject, installed } from "../support/project.js";
import { chromium, lacks } from "../support/tools.js";
import { launchChromium } from "./support/browser.js";
import { eventually, USER_ENV } from "./support/build.js";

const decorated = (name) => `import "fndeco/required";
import { loud } from "only-in-sibling";
@loud
export function ${name}() {
  return "${name}";
}
`;

function workspace(vite) {
  const project = createProject(
    {
      "package.json": { type: "module", workspaces: ["apps/*", "packages/*"] },
      "apps/web/package.json": { type: "module", dependencies: { "@acme/lib": "*" } },
      "apps/web/vite.config.js":
        'import fndeco from "fndeco/vite";\nexport default { plugins: [fndeco()] };',
      "apps/web/index.html": '<script type="module" src="/main.js"></script>',
      "apps/web/main.js": `import { typed } from "@acme/lib";
import { plain } from "@acme/lib/plain";
console.log(typed(), plain());`,
      "packages/lib/package.json": {
        name: "@acme/lib",
        type: "module",
        exports: { ".": "./index.ts", "./plain": "./plain.js" },
      },
      "packages/lib/index.ts": decorated("typed"),
      "packages/lib/plain.js": decorated("plain"),
      "node_modules/only-in-sibling/package.json": { name: "only-in-sibling", type: "module" },
      "node_modules/only-in-sibling/index.js": "export const loud = (fn) => () => `${fn()}!`;",
    },
    { packages: { vite } },
  );
  mkdirSync(project.path("apps/web/node_modules/@acme"), { recursive: true });
  symlinkSync(
    project.path("packages/lib"),
    project.path("apps/web/node_modules/@acme/lib"),
    "junction",
  );
  const options = { cwd: project.path("apps/web"), env: USER_ENV };
  const start = (...args) =>
    project.start(process.execPath, [join(vite, "bin/vite.js"), ...args], options);
  return { project, start };
}

describe.each([
  ["8", installed("vite")],
  ["7", installed("vite", "vite-7")],
])("Vite %s applies the decorators of a linked package", (_, vite) => {
  test("in a build, for the browser and for the server", async () => {
    const { project, start } = workspace(vite);
    project.write({
      "apps/web/library.config.js": `import config from "./vite.config.js";
export default { ...config, build: { lib: { entry: "main.js", formats: ["es"], fileName: "main" } } };`,
    });
    for (const flags of [
      ["--config", "library.config.js"],
      ["--ssr", "main.js"],
    ]) {
      const { status, stderr } = await start("build", ...flags).exit;
      expect(status, stderr).toBe(0);
      expect((await project.node("apps/web/dist/main.js")).stdout).toBe("typed! plain!\n");
    }
  });

  test.skipIf(lacks(chromium))("in the dependency scan and the dev server", async () => {
    const { project, start } = workspace(vite);
    const server = await listening(start("--host", "127.0.0.1", "--port", "0"));
    const browser = await launchChromium();
    try {
      // No browser has asked yet, so only the scan can have found this.
      const metadata = "apps/web/node_modules/.vite/deps/_metadata.json";
      expect(await eventually(() => project.read(metadata)), server.output()).toContain(
        "only-in-sibling",
      );
      const page = await browser.newPage();
      const logged = [];
      page.on("console", (message) => logged.push(message.text()));
      await page.goto(server.url);
      await eventually(() => expect(logged).toContain("typed! plain!"));
      await eventually(() => expect(logged).toContain("[vite] connected."));
      project.write({ "packages/lib/index.ts": decorated("typed").replace('"typed"', '"edited"') });
      await eventually(() => expect(logged).toContain("edited! plain!"));
    } finally {
      await browser.close();
      await server.stop();
    }
  });
});
