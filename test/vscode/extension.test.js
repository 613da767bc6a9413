// The extension in a real VS Code, as a newcomer meets it.
import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { pack, succeed } from "../support/package.js";
import { createProject, installed } from "../support/project.js";
import { chromium, codeServer, lacks } from "../support/tools.js";
import {
  init,
  projectOn,
  RIGHT,
  SOURCES,
  sourcesIn,
  typeScript7StandIn,
  VSIX,
  WRONG,
} from "./projects.js";
import { openWindow, soon } from "./window.js";

const PNPM = ["node", installed("pnpm-10/bin/pnpm.cjs", "package-managers")];

const COLOURS = `const counted = (fn: () => void) => Object.assign(fn, { calls: 0 });
@counted
export function decorated() {}
export function plain() {}
export const alias = plain;
export const number = 1;
`;

const problemsBecome = (window, expected) =>
  soon(() => window.problems()).toEqual(["prices.ts", ...expected]);

async function openPrices(project, options, folder = "src") {
  const window = await openWindow(project, options);
  await window.showProblems();
  await window.open(`${folder}/prices.ts`);
  return window;
}

describe.skipIf(lacks(codeServer) || lacks(chromium))("in VS Code", { timeout: 600_000 }, () => {
  test("a project is right from the moment that it is trusted, and not run before", async () => {
    const project = projectOn(6);
    project.write({ "src/colours.ts": COLOURS });
    await init(project);
    const window = await openPrices(project, { extensions: [VSIX], asksForTrust: true });
    await problemsBecome(window, WRONG);
    expect(project.exists("loaded")).toBe(false);

    await window.run("Workspaces: Manage Workspace Trust");
    await window.button("Trust").click();
    await window.open("src/prices.ts");
    await problemsBecome(window, RIGHT);
    expect(project.exists("loaded")).toBe(true);

    expect(await window.hover("const pending", "priceOf")).toBe(
      "const priceOf: (item: string) => Promise<number>",
    );
    await window.rename("function priceOf", "priceOf", "costOf");
    for (const name of ["src/prices.ts", "src/basket.ts"]) {
      await soon(() => project.read(name)).toBe(SOURCES[name].replaceAll("priceOf", "costOf"));
    }

    await window.open("src/colours.ts");
    const coloured = () => window.colouredLike("plain");
    // Only the server knows that `alias` is a function, so this waits for its colours.
    await soon(coloured).toMatchObject({ alias: true, number: false });
    expect(await coloured()).toMatchObject({ decorated: true });
  });

  test("pnpm installs fndeco in one package of an open workspace, and only that one changes", async () => {
    const project = createProject(
      {
        "pnpm-workspace.yaml": "packages: [app, plain]\n",
        "app/package.json": { name: "app", type: "module" },
        "plain/package.json": { name: "plain", type: "module" },
        ...sourcesIn("app"),
        ...sourcesIn("plain"),
      },
      { packages: null },
    );
    const window = await openPrices(project, { extensions: [VSIX] }, "app/src");
    await problemsBecome(window, WRONG);
    expect(await window.notifications()).toEqual([]);

    const registry = (await succeed(project, "npm", "config", "get", "registry")).trim();
    const flags = [
      "--filter",
      "app",
      "--prefer-offline",
      "--ignore-scripts",
      "--registry",
      registry,
    ];
    await succeed(project, ...PNPM, "add", ...flags, await pack());
    await problemsBecome(window, RIGHT);

    await window.open("plain/src/prices.ts");
    await soon(() => window.problems()).toEqual(["prices.ts", ...RIGHT, "prices.ts", ...WRONG]);
  });

  test("without the extension, init's settings lead a project on TypeScript 7 to the plugin", async () => {
    const project = projectOn(7);
    await init(project);
    const window = await openPrices(project, { extensions: [] });
    await problemsBecome(window, WRONG);
    // The question may have hidden by now.
    await window.run("Notifications: Show Notifications");
    await window.button("Allow").last().click();
    await problemsBecome(window, RIGHT);
  });

  describe("where TypeScript 7's server runs without fndeco lsp", () => {
    async function cureWith(button, written) {
      const project = projectOn(7);
      const window = await openPrices(project, {
        extensions: [VSIX, typeScript7StandIn()],
        settings: { "js/ts.experimental.useTsgo": true },
      });
      await problemsBecome(window, WRONG);
      await soon(() => window.notifications()).toEqual([expect.stringContaining("without fndeco")]);
      await window.reloadBy(() => window.button(button).click());
      await window.open("src/prices.ts");
      await problemsBecome(window, RIGHT);
      expect(JSON.parse(project.read(".vscode/settings.json"))).toEqual(written);
      return { project, window };
    }

    test("it offers the plugin", async () => {
      await cureWith("Use the plugin", { "js/ts.experimental.useTsgo": false });
    });

    test("it offers that server, and says so only once", async () => {
      const launcher = "node_modules/fndeco/editor";
      const { project, window } = await cureWith("Use fndeco lsp", { "js/ts.tsdk.path": launcher });
      rmSync(project.path(launcher, "tsc"));
      await window.reloadBy(() => window.run("Developer: Reload Window"));
      await problemsBecome(window, WRONG);
      await window.open("src/later.ts");
      expect(await window.notifications()).toEqual([]);
    });
  });
});
