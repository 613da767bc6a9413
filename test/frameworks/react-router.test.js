// A React Router app, built and served by the real framework. Every route is there twice.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { USER_ENV } from "../hosts/support/build.js";
import { installed } from "../support/project.js";
import { bothTwins, TWINS } from "./support/twins.js";
import { TOOLCHAIN, viteProject } from "./support/vite.js";

// Every string that must stay on the server starts with SECRET, its route and its twin.
const AUTH = `const auth = (key) => (fn) => (args) => {
  if (args.request.headers.get("key") !== key) throw new Response("SECRET guard", { status: 401 });
  return fn(args);
};
`;

const PAGE = `export default function Page({ loaderData }) {
  return <main>{loaderData}</main>;
}
`;

const guarded = (answer, name = "loader") => `@auth("SECRET key")
export async function ${name}() {
  return ${answer};
}
`;

const QUERY = `@memoize
function query() {
  return "SECRET rows";
}
`;

const HEAD = `import { memoize } from "fndeco/runtime";\n${AUTH}`;

/** Each route's source, and its answer to a request with the key. */
const ROUTES = {
  inline: [AUTH + guarded('"SECRET rows"') + guarded('"SECRET saved"', "action") + PAGE, "rows"],
  "server-file": [
    `import { auth } from "./auth.server";\n${guarded('"SECRET rows"')}${PAGE}`,
    "rows",
  ],
  "helper-above": [HEAD + QUERY + guarded("query()") + PAGE, "rows"],
  "helper-below": [HEAD + guarded("query()") + QUERY + PAGE, "rows"],
  "plain-loader": [
    `${HEAD}export function loader(args) {\n  return auth("SECRET key")(query)(args);\n}\n${QUERY}${PAGE}`,
    "rows",
  ],
  recursive: [
    `${HEAD}@memoize
function count(n) {
  return n ? count(n - 1) + "+" : "SECRET count";
}
${guarded("count(2)")}${PAGE}`,
    "count++",
  ],
  mutual: [
    `${HEAD}@memoize
function even(n) {
  return n ? odd(n - 1) : "SECRET even";
}
@memoize
function odd(n) {
  return n ? even(n - 1) : "SECRET odd";
}
${guarded("even(3)")}${PAGE}`,
    "odd",
  ],
  "export-list": [
    `${HEAD}const fetchRows = () => query();
@auth("SECRET key")
const load = async () => {
  return fetchRows();
};
${QUERY}export { load as loader };
${PAGE}`,
    "rows",
  ],
  "own-name": [
    `${AUTH}const route = (name) => (fn) => async (args) => (await fn(args)) + " of " + name;
@route(loader.name)
${guarded('"SECRET rows"')}${PAGE}`,
    "rows of loader",
  ],
  "shared-name": [
    `${HEAD}import { memo } from "react";
@memo
function Row({ query }) {
  return <main>{query}</main>;
}
@memo
export default function Page({ loaderData }) {
  const query = loaderData;
  return <Row query={query} />;
}
${QUERY}${guarded("query()")}`,
    "rows",
  ],
  // Both sides use `label`, which has the helper's name in it as a property.
  "shared-code": [
    `${HEAD}const label = (item) => item.query;
const labelled = (fn) => () => label({ query: fn() });
@labelled
function query() {
  return "SECRET rows";
}
${guarded("query()")}export default function Page({ loaderData }) {
  return <main>{label({ query: loaderData })}</main>;
}
`,
    "rows",
  ],
  arrow: [
    `${HEAD}const query = @memoize «() => "SECRET rows"»;
export const loader = @auth("SECRET key") «async () => query()»;
${PAGE}`,
    "rows",
  ],
  member: [
    `${HEAD}import { memo } from "react";
const server = { @auth("SECRET key") «async load() { return "SECRET rows"; }» };
export const loader = server.load;
@memo «export default ({ loaderData }) => <main>{loaderData}</main>»;
`,
    "rows",
  ],
  "split-arrows": [
    `${HEAD}import { memo } from "react";
import { locked } from "fndeco/runtime";
export const loader = @auth("SECRET key") «() => "SECRET rows"»;
const local = { @memoize «text() { return "arrow loader of TWIN"; }» };
export const clientLoader = @memoize «async ({ serverLoader }) => (await serverLoader()) + local.text()»;
export const clientAction = @locked «async () => "arrow action of TWIN"»;
export default @memo «({ loaderData }) => <div title="arrow page of TWIN"><main>{loaderData}</main></div>»;
`,
    "rows",
  ],
  split: [
    `${HEAD}import { memo } from "react";
import { locked } from "fndeco/runtime";
${guarded('"SECRET rows"')}@memoize
function local() {
  return "client loader of TWIN";
}
@memoize
export async function clientLoader({ serverLoader }) {
  return (await serverLoader()) + local();
}
@locked
export async function clientAction() {
  return "client action of TWIN";
}
@memo
export default function Page({ loaderData }) {
  return <div title="own page of TWIN"><main>{loaderData}</main></div>;
}
`,
    "rows",
  ],
};

const names = Object.keys(ROUTES);
const paths = TWINS.flatMap((twin) => names.map((name) => `${twin}/${name}`));
const marked = (name, source) => source.replaceAll("SECRET", `SECRET TWIN/${name}`);

const SERVE = `import { createRequestHandler } from "react-router";
import * as build from "./build/server/index.js";
const handle = createRequestHandler(build, "production");
const answers = {};
for (const path of ${JSON.stringify(paths)}) {
  const ask = async (init) => {
    const response = await handle(new Request("http://localhost/" + path, init));
    return { status: response.status, text: await response.text() };
  };
  const headers = { key: "SECRET " + path + " key" };
  answers[path] = { stranger: await ask(), member: await ask({ headers }) };
  if (path.endsWith("/inline")) {
    answers[path].posts = [await ask({ method: "POST" }), await ask({ method: "POST", headers })];
  }
}
console.log(JSON.stringify(answers));
`;

const FILES = {
  "package.json": { type: "module", dependencies: { "@react-router/node": "*", isbot: "*" } },
  "vite.config.js": `import { reactRouter } from "@react-router/dev/vite";
    import fndeco from "fndeco/vite";
    export default { plugins: [fndeco(), reactRouter()] };`,
  // With "enforce", a route that cannot be split fails the build.
  "react-router.config.js": 'export default { future: { v8_splitRouteModules: "enforce" } };',
  "app/root.tsx": `import { Outlet, Scripts } from "react-router";
    export default () => <html><body><Outlet /><Scripts /></body></html>;
    export const ErrorBoundary = () => <p>Refused</p>;`,
  "app/routes.ts": `export default ${JSON.stringify(paths.map((path) => ({ path, file: `${path}.tsx` })))};`,
  ...bothTwins("app", {
    ...Object.fromEntries(names.map((name) => [`${name}.tsx`, marked(name, ROUTES[name][0])])),
    "auth.server.ts": marked("server-file", `export ${AUTH}`),
  }),
  "serve.js": SERVE,
};

let client, answers;

beforeAll(async () => {
  const packages = ["@react-router/dev", "@react-router/node", "react-router", "isbot"];
  const project = viteProject(FILES, [...packages, "react", "react-dom"]);
  const command = join(installed("@react-router/dev", TOOLCHAIN), "bin.js");
  const built = await project.run(process.execPath, [command, "build"], { env: USER_ENV });
  expect(built.status, built.stderr).toBe(0);
  client = readdirSync(project.path("build/client/assets")).map((name) => ({
    name,
    code: project.read(`build/client/assets/${name}`),
  }));
  const served = await project.run(process.execPath, ["serve.js"], {
    env: { NODE_ENV: "production" },
  });
  expect(served.status, served.stderr).toBe(0);
  answers = JSON.parse(served.stdout);
});

const filesWith = (text) =>
  client.filter(({ code }) => code.includes(text)).map(({ name }) => name);

describe.each(TWINS)("%s", (twin) => {
  test.each(names)("%s: only the key gets an answer", (name) => {
    const { stranger, member } = answers[`${twin}/${name}`];
    expect(stranger.status).toBe(401);
    expect(member.status).toBe(200);
    expect(member.text).toContain(`<main>SECRET ${twin}/${name} ${ROUTES[name][1]}</main>`);
  });

  test.each(names)("%s: no server code is in the client's files", (name) => {
    expect(filesWith(`SECRET ${twin}/${name} `)).toEqual([]);
  });

  test("an action is guarded", () => {
    const [stranger, member] = answers[`${twin}/inline`].posts;
    expect([stranger.status, member.status]).toEqual([401, 200]);
    expect(stranger.text).not.toContain("saved");
    expect(member.text).toContain("saved");
  });

  test.each([
    ["client loader", "client action", "own page"],
    ["arrow loader", "arrow action", "arrow page"],
  ])("a route's %s, %s and %s are in three files", (...parts) => {
    const files = parts.map((part) => filesWith(`${part} of ${twin}`));
    expect(files.map(({ length }) => length)).toEqual([1, 1, 1]);
    expect(new Set(files.flat()).size).toBe(3);
  });
});
