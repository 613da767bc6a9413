// Edits under Vite's dev server, seen in a real browser. Each twin has a page of its own.
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium } from "../hosts/support/browser.js";
import { eventually } from "../hosts/support/build.js";
import { chromium, lacks } from "../support/tools.js";
import { bothTwins, twinFiles, TWINS } from "./support/twins.js";
import { startDevServer, viteProject } from "./support/vite.js";

let browser;
afterAll(() => browser?.close());

/** Serves `sources` for the tests around the call. Gives a function that opens a twin's page. */
function serve({ plugin, packages, sources }) {
  let project, server;
  beforeAll(async () => {
    const config = `import fndeco from "fndeco/vite";
      import framework from "${plugin}";
      export default { plugins: [fndeco(), framework()] };`;
    const html = '<div id="root"></div><script type="module" src="./main.tsx"></script>';
    project = viteProject(
      { "vite.config.js": config, ...bothTwins("src", { "index.html": html, ...sources }) },
      [plugin, ...packages],
    );
    server = await startDevServer(project);
  });
  afterAll(() => server?.stop());

  return async (twin) => {
    browser ??= await launchChromium();
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    await page.goto(`${server.url}src/${twin}/`);
    await page.waitForSelector("button");
    await page.evaluate("window.isFirstLoad = true");
    return {
      click: (id) => page.click(`#${id} button`),
      /** Waits for the text, which must come without a reload. */
      async shows(id, text) {
        await eventually(async () => expect(await page.textContent(`#${id}`)).toBe(text));
        expect(await page.evaluate("window.isFirstLoad")).toBe(true);
      },
      /** Vite's watcher drops a change that comes within 50 ms of the file's last one. */
      async save(name, source) {
        await setTimeout(200);
        project.write(twinFiles(twin, "src", { [name]: source }));
      },
    };
  };
}

const IMPORTS = `import { memo, useCallback, useState } from "react";\nimport { all, frame, plain, traced } from "./decorators";\n`;
const STATE = "const [count, setCount] = useState(0);";
const button = (label) => `<button onClick={() => setCount(count + 1)}>${label} {count}</button>`;

const card = (decorators, label) => `${IMPORTS}${decorators}export function Card() {
  ${STATE}
  return ${button(label)};
}
`;

const inlineCard = (decorators) =>
  `${IMPORTS}export const Card = ${decorators ? `${decorators} «BODY»` : "BODY"};`.replace(
    "BODY",
    "() => <i>Inline</i>",
  );

/** Components that must keep their state, by a label to edit. Each is a default export. */
const COMPONENTS = {
  stacked: (label) => `${IMPORTS}@memo\n@traced\nexport default function Stacked() {
  ${STATE}
  return ${button(label)};
}`,
  nested: (label) => `${IMPORTS}@plain\n@plain\n@memo\nexport default function Nested() {
  ${STATE}
  return ${button(label)};
}`,
  member: (label) => `${IMPORTS}@all.plain\nexport default function Member() {
  ${STATE}
  return ${button(label)};
}`,
  "recursive-wrapped": (label) => `${IMPORTS}@plain\nexport default function Tree({ depth = 2 }) {
  ${STATE}
  return depth ? <Tree depth={depth - 1} /> : ${button(label)};
}`,
  anonymous: (label) => `${IMPORTS}@memo\nexport default function () {
  ${STATE}
  return ${button(label)};
}`,
  arrow: (label) => `${IMPORTS}@memo\nconst Arrow = () => {
  ${STATE}
  return ${button(label)};
};\nexport default Arrow;`,
  recursive: (label) => `${IMPORTS}@memo\nexport default function Tree({ depth = 2 }) {
  ${STATE}
  return depth ? <Tree depth={depth - 1} /> : ${button(label)};
}`,
  inline: (label) => `${IMPORTS}const Button = @memo «() => {
  ${STATE}
  return ${button(label)};
}»;\nexport default Button;`,
  "inline-default": (label) => `${IMPORTS}export default @memo «() => {
  ${STATE}
  return ${button(label)};
}»;`,
  "inline-wrapped": (label) => `${IMPORTS}const Button = @all.plain @plain «() => {
  ${STATE}
  return ${button(label)};
}»;\nexport default Button;`,
  callbacks: (label) => `${IMPORTS}export default function Callbacks() {
  ${STATE}
  const add = useCallback(@traced «() => setCount((n) => n + 1)», []);
  return <button onClick={@traced «() => add()»}>${label} {count}</button>;
}`,
  "child-below": (label) => `${IMPORTS}@memo\nexport default function Parent() {
  return <Child />;
}
@memo\nfunction Child() {
  ${STATE}
  return ${button(label)};
}`,
  "hook-below": (label) => `${IMPORTS}@memo\nexport default function Counter() {
  const [count, setCount] = useCount();
  return ${button(label)};
}
@traced\nfunction useCount() {
  return useState(0);
}`,
};

/** A hook below a component that is wrapped by hand, and so may run while the hook is decorated. */
const hookBelow = (decorator, label, extra = "") => `${IMPORTS}const Counter = memo(function () {
  const [count, setCount] = useCount();
  return ${button(label)};
});
export default Counter;
${decorator}\nfunction useCount() {
  ${extra}
  return useState(0);
}`;
const HOOK_DECORATORS = { "hook-by-name": "@traced", "hook-by-member": "@all.traced" };
for (const [name, decorator] of Object.entries(HOOK_DECORATORS)) {
  COMPONENTS[name] = (label, extra) => hookBelow(decorator, label, extra);
}

const components = Object.keys(COMPONENTS);

describe.skipIf(lacks(chromium))("React", () => {
  const open = serve({
    plugin: "@vitejs/plugin-react",
    packages: ["react", "react-dom"],
    sources: {
      "main.tsx": `import { createRoot } from "react-dom/client";
        import { Card } from "./card";
        import { Card as InlineCard } from "./inline-card";
        ${components.map((name, index) => `import C${index} from "./${name}";`).join("\n")}
        createRoot(document.getElementById("root")).render(<>
          <p id="card"><Card /></p>
          <p id="inline-card"><InlineCard /></p>
          ${components.map((name, index) => `<p id="${name}"><C${index} /></p>`).join("\n")}
        </>);`,
      "decorators.tsx": `export const frame = (Inner) => function Framed() { return <>[<Inner />]</>; };
        export const traced = (fn) => (...args) => fn(...args);
        export const plain = (Inner) => function Plain(props) { return <Inner {...props} />; };
        export const all = { frame, plain, traced };`,
      "card.tsx": card("", "Card"),
      "inline-card.tsx": inlineCard(""),
      ...Object.fromEntries(components.map((name) => [`${name}.tsx`, COMPONENTS[name]("Old")])),
    },
  });

  describe.each(TWINS)("%s", (twin) => {
    let page;
    beforeAll(async () => void (page = await open(twin)));

    test.each([
      ["@frame", "[Card 0]"],
      ["@frame\n@frame", "[[Card 0]]"],
      ["@all.frame", "[Card 0]"],
    ])("%j shows at once when it is added, and when it is deleted", async (decorators, text) => {
      await page.save("card.tsx", card(`${decorators}\n`, "Card"));
      await page.shows("card", text);
      await page.save("card.tsx", card("", "Card"));
      await page.shows("card", "Card 0");
    });

    test.each(["@frame", "@all.frame"])("so does %j on an inline function", async (decorator) => {
      await page.save("inline-card.tsx", inlineCard(decorator));
      await page.shows("inline-card", "[Inline]");
      await page.save("inline-card.tsx", inlineCard(""));
      await page.shows("inline-card", "Inline");
    });

    test("edits go on arriving after `@memo` is added", async () => {
      for (const label of ["Memo", "Edited"]) {
        await page.save("card.tsx", card("@memo\n", label));
        await page.shows("card", `${label} 0`);
      }
    });

    test.each(components)("an edit keeps the state: %s", async (name) => {
      await page.click(name);
      await page.shows(name, "Old 1");
      await page.save(`${name}.tsx`, COMPONENTS[name]("New"));
      await page.shows(name, "New 1");
    });

    test.each(["stacked", "inline"])("a new hook resets the state: %s", async (name) => {
      await page.click(name);
      const edited = COMPONENTS[name]("Hooked").replace(STATE, `useState(7);\n  ${STATE}`);
      await page.save(`${name}.tsx`, edited);
      await page.shows(name, "Hooked 0");
    });

    test.each(Object.keys(HOOK_DECORATORS))("so does one to a decorated hook: %s", async (name) => {
      await page.save(`${name}.tsx`, COMPONENTS[name]("Hooked", "useState(7);"));
      await page.shows(name, "Hooked 0");
    });
  });
});

describe.skipIf(lacks(chromium))("Solid", () => {
  const framed = (mark, label) => `const frame = (Inner) => () => <>${mark}<Inner /></>;
@frame
export function Card() {
  return <button>${label}</button>;
}
`;
  const open = serve({
    plugin: "vite-plugin-solid",
    packages: ["solid-js"],
    sources: {
      "main.tsx": `import { render } from "solid-js/web";
        import { App } from "./app";
        render(() => <App />, document.getElementById("root"));`,
      "app.tsx": `import { Card } from "./card";
        export const App = () => <p id="card"><Card /></p>;`,
      "card.tsx": framed("*", "Old"),
    },
  });

  test.each(TWINS)("%s: edits to the decorator and to the component show", async (twin) => {
    const page = await open(twin);
    await page.shows("card", "*Old");
    await page.save("card.tsx", framed("+", "Old"));
    await page.shows("card", "+Old");
    await page.save("card.tsx", framed("+", "New"));
    await page.shows("card", "+New");
  });
});
