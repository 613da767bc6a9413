// In a fresh project: `npx fndeco init`, add a decorator, and the project's own scripts pass.
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../hosts/support/browser.js";
import { installed } from "../support/project.js";
import { chromium, lacks } from "../support/tools.js";
import { freshNext, freshVite } from "./fresh.js";

/** It changes the type, so a checker that does not apply it rejects `toUpperCase`. */
const LABELLED = `export function labelled(fn: (n: number) => number) {
  return (n: number) => "value " + fn(n);
}
`;
const decorated = (prefix = "") => `@labelled
${prefix}function twice(n: number) {
  return n * 2;
}
`;
const IMPORT = 'import { labelled } from "./labelled";\n';
const USE = "twice(21).toUpperCase()";
const TYPE_ERROR = "Type 'string' is not assignable to type 'number'";
const MISTAKE = "export const wrong: number = twice(1);\n";

const component = (attributes, markup) =>
  `<script ${attributes}>\n${IMPORT}\n${decorated()}</script>\n\n${markup}\n`;

const VITE = {
  react: {
    "src/App.tsx": `${IMPORT}\n${decorated()}
export default function App() {
  return <output>{${USE}}</output>;
}
`,
  },
  vue: {
    "src/App.vue": component(
      'setup lang="ts"',
      `<template><output>{{ ${USE} }}</output></template>`,
    ),
  },
  svelte: { "src/App.svelte": component('lang="ts"', `<output>{${USE}}</output>`) },
};

const passed = ({ status, output }) => expect(status, output).toBe(0);
const failedWith = ({ status, output }, message) =>
  expect([status === 0, output]).toEqual([false, expect.stringContaining(message)]);

async function setUp(project) {
  failedWith(await project.npx("fndeco", "doctor"), "not set up");
  const init = await project.npx("fndeco", "init", "--yes");
  passed(init);
  expect(init.output).not.toContain("Left for you");
  passed(await project.npx("fndeco", "doctor"));
}

describe.skipIf(lacks(chromium))("a fresh project", { timeout: 900_000 }, () => {
  let browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  async function expectServed(server, more) {
    const page = await browser.newPage();
    page.setDefaultTimeout(300_000);
    await page.goto(server.url);
    expect(await page.textContent("output")).toBe("VALUE 42");
    await more?.(page);
    await page.close();
    await server.stop();
  }

  test.each([
    ["react", ["build", "lint", "test"], "build"],
    ["vue", ["build", "test"], "build"],
    ["svelte", ["build", "check", "test"], "check"],
  ])("of create-vite's %s-ts", async (framework, scripts, checker) => {
    const project = freshVite(framework);
    // No template has tests.
    project.edit("package.json", '"scripts": {', '"scripts": {\n    "test": "vitest run",');
    await setUp(project);

    // The toolchain stands for the install that init asks for, so it must be the same one.
    const toolchain = readFileSync(installed("../package.json", `template-${framework}`), "utf8");
    const { typescript } = JSON.parse(project.read("package.json")).devDependencies;
    expect(typescript).toBe(JSON.parse(toolchain).dependencies.typescript);

    project.write({
      ...VITE[framework],
      "src/labelled.ts": LABELLED,
      "src/twice.ts": `${IMPORT}\n${decorated("export ")}`,
      "twice.test.js": `import { expect, test } from "vitest";
import { twice } from "./src/twice";

test("twice", () => expect(${USE}).toBe("VALUE 42"));
`,
    });
    await expectServed(await project.serve("dev", "--host"));
    for (const name of scripts) passed(await project.script(name));
    await expectServed(await project.serve("preview", "--host"));

    project.write({ "src/wrong.ts": `import { twice } from "./twice";\n${MISTAKE}` });
    failedWith(await project.script(checker), TYPE_ERROR);
  });

  test("of create-next-app", async () => {
    const project = await freshNext();
    await setUp(project);
    project.write({
      "app/labelled.ts": LABELLED,
      "app/page.tsx": `"use client";
import { useState } from "react";
${IMPORT}\n${decorated()}
export default function Home() {
  const [n, setN] = useState(21);
  return <output onClick={() => setN(50)}>{twice(n).toUpperCase()}</output>;
}
`,
      "app/secret/route.ts": `function denied(handler: () => Response) {
  return (request: Request) =>
    request.headers.has("x-admin") ? handler() : new Response("no", { status: 403 });
}

@denied
export function GET() {
  return new Response("secret");
}
`,
    });

    async function isLive(page) {
      // A click counts only once the page's script has taken over.
      await page.waitForFunction(`{
        const output = document.querySelector("output");
        output.click();
        output.textContent === "VALUE 100";
      }`);
      const secret = new URL("/secret", page.url());
      expect((await fetch(secret)).status).toBe(403);
      expect(await (await fetch(secret, { headers: { "x-admin": "1" } })).text()).toBe("secret");
    }
    await expectServed(await project.serve("dev", "--hostname"), isLive);
    passed(await project.script("lint"));
    passed(await project.script("build"));
    await expectServed(await project.serve("start", "--hostname"), isLive);

    project.write({ "app/wrong.ts": `${IMPORT}${decorated()}${MISTAKE}` });
    failedWith(await project.script("build"), TYPE_ERROR);
  });
});
