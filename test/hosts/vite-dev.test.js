// The manual's vite.config.js, with the real dev server and a real browser.
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { originOf, positionOf } from "../support/positions.js";
import { createProject, installed } from "../support/project.js";
import { chromium, lacks } from "../support/tools.js";
import { launchChromium } from "./support/browser.js";
import { eventually, GREETING, LOUD, USER_ENV } from "./support/build.js";
import { snippets } from "./support/manual.js";

const card = (
  label,
  declaration = "export function Card()",
) => `import { memo, useState } from "react";

@memo
${declaration} {
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>${label} {count}</button>;
}
`;

const word = (text) => `${LOUD}@loud\nexport function word() {\n  return "${text}";\n}\n`;

const FILES = {
  "vite.config.js": snippets["vite.config.js"],
  "tsconfig.json": { compilerOptions: { jsx: "react-jsx" } },
  "index.html": '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
  "src/main.tsx": `import { createRoot } from "react-dom/client";
import { Card } from "./Card";
import { fromDependency } from "./uses-dependency";
import { word } from "./word";
import { word as queried } from "./fixed.ts?variant=1";
import raw from "./fixed.ts?raw";
import url from "./fixed.ts?url";
import Imported from "./worker.ts?worker";

const seen = (window.seen = { word: word(), queried: queried(), raw, url, dependency: fromDependency() });
new Imported().onmessage = ({ data }) => (seen.importedWorker = data);
new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }).onmessage = ({ data }) => (seen.urlWorker = data);
seen.isMemo = Card.$$typeof === Symbol.for("react.memo");
createRoot(document.getElementById("root")).render(<Card />);
import.meta.hot?.accept("./word", (module) => module && (seen.word = module.word()));
`,
  "src/Card.tsx": card("Clicks"),
  "src/word.ts": word("first"),
  "src/fixed.ts": word("fixed"),
  "src/worker.ts": `${word("worker")}postMessage(word());\n`,
  "src/uses-dependency.ts": `import dependency from "dependency";\n${LOUD}@loud export function fromDependency() { return dependency; }`,
  "node_modules/dependency/package.json": { name: "dependency", main: "index.js" },
  "node_modules/dependency/index.js": 'module.exports = "CommonJS";',
};

const SEEN = {
  word: "first!",
  queried: "fixed!",
  raw: word("fixed"),
  dependency: "CommonJS!",
  importedWorker: "worker!",
  urlWorker: "worker!",
  isMemo: true,
};

let browser;
afterAll(() => browser?.close());

describe.each([
  ["Vite 8", undefined],
  ["Vite 7", "vite-7"],
  ["Vite 6", "oldest-hosts"],
])("%s", (_, toolchain) => {
  const command = join(installed("vite", toolchain), "bin/vite.js");
  const packages = {
    vite: installed("vite", toolchain),
    "@vitejs/plugin-react": installed("@vitejs/plugin-react", toolchain),
    react: installed("react"),
    "react-dom": installed("react-dom"),
  };
  const servers = [];
  let project, server;

  async function serve(...args) {
    const options = ["--host", "127.0.0.1", "--port", "0"];
    const running = project.start(process.execPath, [command, ...args, ...options], {
      env: USER_ENV,
    });
    servers.push(running);
    running.url = await eventually(() => running.output.match(/http:\/\/127\.0\.0\.1:\d+\//)[0]);
    return running;
  }

  async function open(url) {
    browser ??= await launchChromium();
    const page = await browser.newPage();
    await page.goto(url, { timeout: 90_000 });
    await eventually(async () => expect(await page.evaluate("window.seen")).toMatchObject(SEEN));
    return page;
  }

  /** Vite's watcher drops a change that comes within 50 ms of the file's last one. */
  async function save(files) {
    await setTimeout(500);
    project.write(files);
  }

  beforeAll(async () => {
    project = createProject(FILES, { packages });
    server = await serve();
  });

  afterAll(async () => {
    for (const { child } of servers) child.kill();
    await Promise.all(servers.map(({ exit }) => exit));
  });

  test("the dependency scan reads through a decorated file", async () => {
    const metadata = await eventually(() => project.read("node_modules/.vite/deps/_metadata.json"));
    expect(Object.keys(JSON.parse(metadata).optimized)).toContain("dependency");
    expect(server.output).not.toMatch(/fail|error|deprecated/i);
  });

  test("a served module maps back to its source", async () => {
    const code = await (await fetch(`${server.url}src/fixed.ts`)).text();
    const map = JSON.parse(Buffer.from(code.split("base64,").at(-1), "base64"));
    expect(map).toMatchObject({ sources: ["fixed.ts"], sourcesContent: [word("fixed")] });
    expect(originOf(map, code, '"fixed"')).toEqual(positionOf(word("fixed"), '"fixed"'));
  });

  test("SSR applies decorators, and refuses a module that lost them", async () => {
    const script = `import { createServer } from "vite";
      import fndeco from "fndeco/vite";
      const strip = { name: "strip", enforce: "pre", transform: (code, id) => id.endsWith("lost.ts") ? code.replace("@loud", "") : null };
      const server = await createServer({
        configFile: false,
        logLevel: "silent",
        plugins: [fndeco({ exclude: /lost/ }), strip],
        server: { middlewareMode: true, ws: false, watch: null },
      });
      await server.ssrLoadModule("/main.ts");
      await server.ssrLoadModule("/lost.ts").catch(({ message, loc }) => console.log(loc.line, message));
      await server.close();`;
    const ssr = createProject(
      { "main.ts": GREETING, "lost.ts": GREETING, "ssr.js": script },
      { packages },
    );
    const { stdout, stderr } = await ssr.run(process.execPath, ["ssr.js"], { env: USER_ENV });
    expect(stdout + stderr).toMatch(/^hi!\n2 This decorator was not applied/);
  });

  describe.skipIf(lacks(chromium))("in Chromium", () => {
    test("a production build runs, with its workers", async () => {
      const built = await project.run(process.execPath, [command, "build"], { env: USER_ENV });
      expect(built.status, built.stderr).toBe(0);
      const page = await open((await serve("preview")).url);
      expect(await page.evaluate("fetch(seen.url).then((r) => r.text())")).toBe(word("fixed"));
      expect(await page.textContent("button")).toBe("Clicks 0");
      await page.close();
    });

    test("edits arrive without a reload, state is kept, and a refusal shows in the overlay", async () => {
      const page = await open(server.url);
      const shows = (text) =>
        eventually(async () => expect(await page.textContent("button")).toBe(text));
      expect(await page.evaluate("seen.url")).toBe("/src/fixed.ts");
      await page.click("button");
      await page.click("button");
      await shows("Clicks 2");

      await save({ "src/word.ts": word("second") });
      await eventually(async () => expect(await page.evaluate("seen.word")).toBe("second!"));
      await save({ "src/Card.tsx": card("Presses") });
      await shows("Presses 2");

      await save({ "src/Card.tsx": card("Presses", "export let Card = () =>") });
      const overlay = (part) =>
        page.textContent(`vite-error-overlay .${part}`, { timeout: 90_000 });
      expect(await overlay("message")).toMatch(/plugin:fndeco.*cannot be applied to `let`/s);
      expect(await overlay("file")).toMatch(/src\/Card\.tsx:3:0/);
      expect(await overlay("frame")).toContain("> 3 | @memo");

      await save({ "src/Card.tsx": card("Mended") });
      await shows("Mended 2");
      expect(await page.locator("vite-error-overlay").count()).toBe(0);
      await page.close();
    });
  });
});
