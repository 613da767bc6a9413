// One install of the tarball, one `init` at the root, and the install that it asks for.
import { readFileSync } from "node:fs";
import { basename, delimiter } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../hosts/support/browser.js";
import { pack } from "../support/package.js";
import { AS_GROUP, linkCommand } from "../support/platform.js";
import { createProject, installed } from "../support/project.js";
import { chromium, lacks } from "../support/tools.js";
import { env as offline, served } from "./fresh.js";
import { GUARDED, WORKSPACE } from "./workspace-files.js";

test.skipIf(lacks(chromium))("a pnpm workspace", { timeout: 1_500_000 }, async () => {
  const tarball = await pack();
  const project = createProject(
    { ...WORKSPACE, [basename(tarball)]: readFileSync(tarball) },
    { packages: null },
  );
  const tools = createProject({}, { packages: null });
  linkCommand(tools, "pnpm", installed("pnpm-10/bin/pnpm.cjs", "package-managers"));
  const PATH = tools.path("node_modules/.bin") + delimiter + process.env.PATH;
  const env = { ...offline, PATH, npm_config_offline: undefined };
  async function pnpm(...args) {
    const running = project.start("pnpm", args, { env });
    expect((await running.exit).status, `pnpm ${args.join(" ")}\n${running.output}`).toBe(0);
    return running.output;
  }
  const runScripts = async () => {
    for (const name of ["build", "check", "format", "lint"]) await pnpm("run", name);
  };

  await pnpm("install", "--prefer-offline", "--no-frozen-lockfile");
  await runScripts();
  await pnpm("add", "--prefer-offline", "-D", "-w", `./${basename(tarball)}`);
  const said = await pnpm("fndeco", "init", "--yes");
  expect(said).toContain('run "pnpm install"');
  expect(said).not.toContain("Left for you");
  await pnpm("install", "--prefer-offline", "--no-frozen-lockfile");

  project.write(GUARDED);
  expect(await pnpm("fndeco", "doctor")).toContain("Every tool that fndeco knows here is set up.");
  await runScripts();

  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  for (const [app, hostFlag] of [
    ["site", "--hostname"],
    ["panel", "--host"],
  ]) {
    for (const script of ["start", "dev"]) {
      const args = ["--dir", `apps/${app}`, "run", script, hostFlag, "127.0.0.1", "--port", "0"];
      const server = await served(project.start("pnpm", args, { env, ...AS_GROUP }));
      const page = await browser.newPage();
      page.setDefaultTimeout(300_000);
      await page.goto(server.url);
      expect(await page.textContent("output"), `${app} ${script}`).toBe("denied,secret of admin");
      await page.close();
      await server.stop();
    }
  }
});
