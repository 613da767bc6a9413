// Both of React Compiler's builds must compile a decorated component, as they do its twin.
import { beforeAll, describe, expect, test } from "vitest";
import { installed } from "../support/project.js";
import { bothTwins, TWINS } from "./support/twins.js";
import { startVite, viteProject } from "./support/vite.js";

const IMPORTS = `import React, { forwardRef, memo } from "react";
`;
const BODY = "{\n  return <b>{n}</b>;\n}";
const EXPORT = "\nexport default Card;";

const SOURCES = {
  anonymous: `@memo\nexport default function ({ n }) ${BODY}`,
  named: `@memo\nexport default function Card({ n }) ${BODY}`,
  arrow: `@memo\nconst Card = ({ n }) => ${BODY};${EXPORT}`,
  member: `@React.memo\nfunction Card({ n }) ${BODY}${EXPORT}`,
  "named-ref": `@forwardRef\nfunction Card({ n }, ref) ${BODY}${EXPORT}`,
  "arrow-ref": `@forwardRef\nconst Card = ({ n }, ref) => ${BODY};${EXPORT}`,
  stacked: `@memo\n@forwardRef\nexport default function ({ n }, ref) ${BODY}`,
  recursive: `@memo\nexport default function Card({ n, depth }) {
  return depth ? <b>{n}</b> : <Card n={n} depth={1} />;
}`,
  inline: `const Card = @memo «({ n }) => ${BODY}»;${EXPORT}`,
  "inline-default": `export default @React.memo «({ n }) => <b>{n}</b>»;`,
  "inline-stacked": `@memo @forwardRef «export default ({ n }, ref) => ${BODY}»;`,
  "inline-pure": `const Card = /* @__PURE__ */ @memo «({ n }) => ${BODY}»;${EXPORT}`,
  callback: `const same = (fn) => fn;
export default function Card({ n }) {
  return <b onClick={@same «() => alert(n)»}>{n}</b>;
}`,
  "callback-in-arrow": `const same = (fn) => fn;
const Card = ({ n }) => <b onClick={@same «() => alert(n)»}>{n}</b>;${EXPORT}`,
  nested: `const same = (fn) => fn;
export default function Card({ n }) {
@same
function show(value, depth) {
  return depth ? value : show(value, 1);
}
  return <b>{show(n)}</b>;
}`,
  "hook-below": `export default function Card({ n }) {
  return <b>{useSame(n)}</b>;
}
const same = (fn) => fn;
export const all = [Card];
@same
function useSame(value) {
  return value;
}`,
};

const names = Object.keys(SOURCES);
const paths = TWINS.flatMap((twin) => names.map((name) => `${twin}/${name}`));

const RENDER = `import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
const pages = {};
for (const path of ${JSON.stringify(paths)}) {
  const { default: component } = await import("./dist/" + path + ".js");
  pages[path] = renderToStaticMarkup(createElement(component, { n: 7 }));
}
console.log(JSON.stringify(pages));
`;

describe.each([
  ["Babel", '{ babel: { plugins: ["babel-plugin-react-compiler"] } }', "vite-7"],
  ["Oxc", "{ compiler: true }", "vite-frameworks"],
])("with %s", (_, options, toolchain) => {
  let project, pages;

  beforeAll(async () => {
    const entry = Object.fromEntries(paths.map((path) => [path, `src/${path}.tsx`]));
    const sources = names.map((name) => [`${name}.tsx`, IMPORTS + SOURCES[name]]);
    project = viteProject(
      {
        "vite.config.js": `import fndeco from "fndeco/vite";
          import react from "@vitejs/plugin-react";
          export default {
            plugins: [fndeco(), react(${options})],
            build: {
              lib: { entry: ${JSON.stringify(entry)}, formats: ["es"] },
              rolldownOptions: { external: /^react/ },
            },
          };`,
        "render.js": RENDER,
        ...bothTwins("src", Object.fromEntries(sources)),
      },
      ["react", "react-dom", "babel-plugin-react-compiler"],
      { "@vitejs/plugin-react": installed("@vitejs/plugin-react", toolchain) },
    );
    const built = await startVite(project, "build").exit;
    expect(built.status, built.stderr).toBe(0);
    const rendered = await project.node("render.js");
    expect(rendered.status, rendered.stderr).toBe(0);
    pages = JSON.parse(rendered.stdout);
  });

  test.each(paths)("%s is compiled, and renders", (path) => {
    expect(project.read(`dist/${path}.js`)).toMatch(/import \{ c\b.*"react\/compiler-runtime"/);
    expect(pages[path]).toBe("<b>7</b>");
  });
});
