// The recipes of docs/recipes.md, with the libraries' own types and code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { CLEAN, command7, tspc6 } from "./compiler/compilers.js";
import { wrappedByHand } from "./support/by-hand.js";
import { createProject, installed, root } from "./support/project.js";

const page = readFileSync(join(root, "docs", "recipes.md"), "utf8");
const recipes = [...page.matchAll(/^```tsx?\n\/\/ (\S+)\n([^]*?)^```/gm)].map((found) =>
  found.slice(1),
);
const under = (folder, change = (text) => text) =>
  Object.fromEntries(recipes.map(([name, text]) => [`src/${folder}/${name}`, change(text)]));

const WEB = `express hono zod p-memoize @middy/core
  @types/express @types/express-serve-static-core @types/aws-lambda`.split(/\s+/);
const packages = Object.fromEntries([
  ...WEB.map((name) => [name, installed(name, "web-libraries")]),
  ...["react", "react-dom", "@types/react"].map((name) => [name, installed(name)]),
]);
const OPTIONS = { jsx: "react-jsx", lib: ["es2023", "dom"] };

function projectOf(compiler, files, options) {
  const typescript = installed("typescript", compiler === command7 ? "typescript-7" : undefined);
  return createProject(
    { "tsconfig.json": compiler.config({ ...OPTIONS, ...options }), ...files },
    { packages: { ...packages, typescript } },
  );
}
const compile = (project) => project.node(join(root, "dist/src/cli/main.js"), "tsc");

const RUN = `
import { once } from "node:events";
import express from "express";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { app } from "./out/recipes/express.js";
import { requireSession } from "./out/recipes/guard.js";
import { requireSession as uncured } from "./out/uncured.js";
import { app as hono } from "./out/recipes/hono.js";
import { total } from "./out/recipes/zod.js";
import { handler } from "./out/recipes/lambda.js";
import { Field, Greeting } from "./out/recipes/react.js";
import { fetched, fetchTeam, fetchUser } from "./out/recipes/npm.js";

const secret = (_request, response) => response.send("secret");
app.get("/cured", requireSession, secret).get("/uncured", uncured, secret);
const server = app.listen(0, "127.0.0.1");
await once(server, "listening");
const headersOf = (user) => ({ headers: user ? { "x-user": user } : {} });
const shown = async (response) => \`\${response.status} \${await response.text()}\`;
const get = async (path, user) =>
  shown(await fetch(\`http://127.0.0.1:\${server.address().port}\${path}\`, headersOf(user)));
const attempt = (run) => { try { return run(); } catch (error) { return error.name; } };
const context = { getRemainingTimeInMillis: () => 60_000 };
for (const id of ["a", "a"]) await fetchUser(id);
for (const id of ["b", "B"]) await fetchTeam(id);

console.log(JSON.stringify({
  express: [await get("/notes/7"), await get("/notes/7", "ada")],
  flask: await import("./out/flask.js").catch((error) => error.name),
  cured: [await get("/cured"), await get("/cured", "ada")],
  uncured: await get("/uncured"),
  hono: await shown(await hono.request("/notes/7", headersOf("ada"))),
  zod: [total({ price: 2, count: 3 }), total({ price: 2 }), attempt(() => total({ price: -1 }))],
  lambda: [await handler({ body: "hi" }, context), await handler({}, context)],
  react: [createElement(Greeting, { name: "Ada" }), createElement(Field, { label: "Age" })].map(
    (element) => renderToStaticMarkup(element),
  ),
  fetched,
}));
server.close();
`;

describe("the recipes, compiled and run", () => {
  const sources = under("recipes");
  const uncured = sources["src/recipes/guard.ts"].replace(/wraps\(guard.*;/, "wrapper;");
  let project, compiled, results;
  beforeAll(async () => {
    project = projectOf(tspc6, {
      ...sources,
      "src/uncured.ts": uncured,
      "src/flask.ts": `import express from "express";\n@(express().get("/x")) function x() {}`,
      "run.js": RUN,
    });
    compiled = await compile(project);
    const { stdout, stderr } = await project.node("run.js");
    expect(stderr).toBe("");
    results = JSON.parse(stdout);
  });

  test("do what the page says", () => {
    expect(compiled).toMatchObject(CLEAN);
    expect(results).toMatchObject({
      express: ["401 Unauthorized", '200 {"id":"7"}'],
      flask: "TypeError",
      hono: '200 {"id":"7","user":"ada"}',
      zod: [6, 2, "$ZodError"],
      lambda: [
        { statusCode: 200, body: "HI" },
        { statusCode: 500, body: "Failed" },
      ],
      react: ["<p>Hello, Ada</p>", '<input aria-label="Age"/>'],
      fetched: ["a", "b"],
    });
  });

  test("Express skips a guard with a copied length, and either cure stops that", async () => {
    expect(results.uncured).toBe("200 secret");
    expect(results.cured).toEqual(["401 Unauthorized", "200 secret"]);

    const [plugin] = tspc6.config().compilerOptions.plugins;
    const options = { ...OPTIONS, noCheck: true, plugins: [{ ...plugin, preserve: "name" }] };
    project.write({ "tsconfig.json": tspc6.config(options) });
    expect(await compile(project)).toMatchObject(CLEAN);
    expect(JSON.parse((await project.node("run.js")).stdout).uncured).toBe("401 Unauthorized");
  });
});

// An argument for `never` draws an error that spells its type out.
const revealing = (text) =>
  text.replace(/^export (?:async )?function \w+\(([^:\n]*)\) \{\n/gm, (head, parameters) =>
    parameters.match(/\w+/g).reduce((line, name) => `${line} reveal(${name});`, head),
  ) + "declare function reveal(value: never): void;\n";

test.each([tspc6, command7])(
  "TypeScript $version types them as the calls written by hand",
  async (compiler) => {
    const project = projectOf(
      compiler,
      {
        ...under("decorated", revealing),
        ...under("by-hand", (text) => wrappedByHand(revealing(text))),
      },
      { noEmit: true, noErrorTruncation: true },
    );
    const { stdout } = await compile(project);
    const errorsUnder = (folder) =>
      [...stdout.matchAll(new RegExp(`^src/${folder}/(\\S+,)\\d+(.*)`, "gm"))].map(
        ([, line, rest]) => line + rest,
      );

    expect(Object.values(under("by-hand", wrappedByHand)).join()).not.toMatch(/^@/m);
    const expected = errorsUnder("by-hand");
    expect(expected).toHaveLength(15);
    expect(expected.filter((each) => !/TS2345: Argument of type '(?!any')/.test(each))).toEqual([]);
    expect(errorsUnder("decorated")).toEqual(expected);
  },
);
