// One app holds every case twice: under /decorated, and wrapped by hand under /by-hand.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { installed } from "../support/project.js";
import { createNextApp, TURBOPACK_ROOT } from "./next-app.js";
import { twinOf } from "./support/twins.js";

const ADMIN = { cookie: "role=admin" };

const STYLES = {
  decorated: (decorator, head, name, rest) =>
    `@${decorator}\n${head} async function ${name}${rest}`,
  "by-hand": (decorator, head, name, rest) =>
    `${head} const ${name} = ${decorator}(async function ${rest});`,
};

const PAGES = ["alone", "above", "below", "recursive"];

const SETTINGS = `experimental: { cpus: 1, useCache: true },
  compiler: { async runAfterProductionCompile() { console.log("OWN_HOOK"); } },`;

/** Each has a loader of the user's for the same files, which fails on one that is still decorated. */
const SET_UPS = {
  "Turbopack, next.config.ts and TypeScript 7": {
    flag: "--turbopack",
    // It parses a route's own file as it is written, and stops at a member or an inline function.
    pages: PAGES,
    typescript: installed("typescript", "typescript-7"),
    config: {
      "next.config.ts": `import withFndeco from "fndeco/next";
import type { NextConfig } from "next";
const config: NextConfig = {
  ${SETTINGS}
  turbopack: { root: ${TURBOPACK_ROOT}, rules: { "route.ts": { loaders: ["./own-loader.cjs"] } } },
};
export default withFndeco(config) satisfies NextConfig;`,
    },
  },
  "webpack, an async function in CommonJS and TypeScript 6": {
    flag: "--webpack",
    pages: [...PAGES, "inline", "member"],
    typescript: installed("typescript"),
    config: {
      "package.json": {},
      "next.config.js": `module.exports = require("fndeco/next")(async () => ({
  ${SETTINGS}
  webpack(config) {
    const loader = require.resolve("./own-loader.cjs");
    config.module.rules.push({ test: /route\\.ts$/, enforce: "pre", loader });
    return config;
  },
}));`,
    },
  },
};

/** These check only by their decorated types, and one needs next-env.d.ts for its image. */
const TYPED = {
  "own-loader.cjs": `module.exports = (text) => {
  if (/^@/m.test(text)) throw new Error("ran before fndeco");
  return text.replace("OWN_LOADER", "own loader");
};`,
  "lib/guard.ts": `export const guard = (fn: (user: string) => Response) => (request: Request) =>
  request.headers.get("cookie") === "role=admin" ? fn("admin") : new Response("denied", { status: 403 });
export type Image = typeof import("./unused.png").default;`,
  "app/api/route.ts": `import "fndeco/required";
import { guard } from "../../lib/guard";
@guard
export function GET(user: string) { return new Response(user + " OWN_LOADER"); }
@guard
export const POST = (user: string) => new Response(user);`,
  "app/inline/route.ts": 'export { GET, POST } from "../../lib/inline";',
  "lib/inline.ts": `import { guard } from "./guard";
export const GET = @guard (user) => new Response(user.toUpperCase());
export const { POST } = { @guard POST(user) { return new Response(user.toUpperCase()); } };`,
  "app/arrow/page.tsx": `const bold = (fn: (text: string) => Promise<string>) => async () => <b>{await fn("arrow")}</b>;
@bold
export default async (text) => text;`,
  "app/timed/route.ts": `import "fndeco/required";
export { GET } from "../api/route";
export const maxDuration = 7;`,
  "app/revalidated/route.ts": `const loud = (fn: () => string) => () => new Response(fn() + "!");
export const revalidate = 123;
@loud
export function GET() { return "hi"; }`,
  "pages/api/raw.ts": `import type { NextApiRequest, NextApiResponse } from "next";
const json = (fn: (request: NextApiRequest) => unknown) =>
  (request: NextApiRequest, response: NextApiResponse) => response.json(fn(request));
export const config = { api: { bodyParser: false } };
@json
export default function handler(request: NextApiRequest) { return typeof request.body; }`,
  "lib/proxy.ts": `import { guard } from "./guard";
@guard
export function proxy(user: string) { return new Response("proxied " + user); }
export const config = "no route's, so nothing is lost";`,
  "proxy.ts": `export { proxy } from "./lib/proxy";
export const config = { matcher: "/proxied" };`,
  "app/client/page.tsx": `"use client";
import { useState } from "react";
const bold = (Text: (props: { text: string }) => React.ReactNode) => () => <b><Text text="client" /></b>;
@bold
export default function Page({ text }: { text: string }) { return useState(text)[0]; }`,
  "app/server/page.tsx": `const bold = (fn: (text: string) => Promise<string>) => async () => <b>{await fn("server")}</b>;
@bold
export default async function Page(text: string) { return text; }`,
};

const SHARED = {
  "app/layout.js": `export const dynamic = "force-dynamic";
export default function Layout({ children }) {
  return <html><body>{children}</body></html>;
}`,
  "lib/auth.js": `export const auth = (key) => (fn) => (context) =>
  context.req.cookies.role === "admin" && key ? fn(context) : { props: { text: "SERVER_ONLY_denied" } };`,
  "lib/require-admin.js": `import { decorator } from "fndeco/runtime";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
export const requireAdmin = decorator((fn) => async (...args) => {
  if ((await cookies()).get("role")?.value !== "admin") redirect("/denied");
  return fn(...args);
});`,
  "lib/open-actions.js": `"use server";
import { redirect } from "next/navigation";
export async function open() { redirect("/done/imported"); }`,
};

function filesIn(style, pages) {
  const define = STYLES[style];
  const secret = (name) => `"SERVER_ONLY_${style}_${name}"`;
  const props = (text) =>
    define(
      `auth(${secret("key")})`,
      "export",
      "getServerSideProps",
      `() { return { props: { text: ${text} } }; }`,
    );
  const query = (body) => define("memoize", "", "query", `(n) { return ${body}; }`);
  const page = (...parts) => `import { memoize } from "fndeco/runtime";
import { auth } from "../../lib/auth.js";
${parts.join("\n")}
export default function Page({ text }) { return <p title="CLIENT_${style}">{text}</p>; }`;
  const action = (name, body) => define("requireAdmin", "export", name, `(first) { ${body}; }`);
  const inline = (source) => twinOf(style === "by-hand" ? "hand" : style, source);
  const guard = `import { requireAdmin } from "../../lib/require-admin.js";`;

  return {
    [`pages/${style}/alone.js`]: page(props(secret("alone"))),
    [`pages/${style}/above.js`]: page(query(secret("above")), props("await query(0)")),
    [`pages/${style}/below.js`]: page(props("await query(0)"), query(secret("below"))),
    [`pages/${style}/recursive.js`]: page(
      query(`n ? query(n - 1) : ${secret("recursive")} + query.cache.misses`),
      props("await query(3)"),
    ),
    ...(pages.includes("inline") && {
      [`pages/${style}/inline.js`]: inline(
        page(`const query = @memoize «() => ${secret("inline")}»;
export const getServerSideProps = @auth(${secret("key")}) «async () => ({ props: { text: query() } })»;`),
      ),
      [`pages/${style}/member.js`]: inline(
        page(`const store = { @memoize «query() { return ${secret("member")}; }» };
export const getServerSideProps = @auth(${secret("key")}) «() => ({ props: { text: store.query() } })»;`),
      ),
    }),
    [`app/${style}/inline-actions.js`]: inline(`"use server";
import { redirect } from "next/navigation";
${guard}
export const arrow = @requireAdmin «async () => { console.log(${secret("action")}); redirect("/done/arrow"); }»;
const listed = @requireAdmin «async function () { redirect("/done/listed"); }»;
export { listed };
@requireAdmin «export default async () => redirect("/done/default")»;`),
    [`app/${style}/actions.js`]: `"use server";
import { redirect } from "next/navigation";
import { open } from "../../lib/open-actions.js";
${guard}
async function cachedName() { "use cache"; return "cached"; }
${action("remove", `console.log(${secret("action")}); redirect("/done/plain")`)}
${action("rename", `redirect("/done/" + first)`)}
${action("cached", `redirect("/done/" + await cachedName())`)}
${action("calling", "return open()")}
export const imported = requireAdmin(open);`,
    [`app/${style}/client-form.js`]: `"use client";
import { remove } from "./actions.js";
import { arrow } from "./inline-actions.js";
export const ClientForm = () => <><form id="client" action={remove} /><form id="arrow" action={arrow} /></>;`,
    [`app/${style}/page.js`]: `import { cached, calling, imported, remove, rename } from "./actions.js";
import byDefault, { listed } from "./inline-actions.js";
import { ClientForm } from "./client-form.js";
export default function Page() {
  return <>
    <form id="plain" action={remove} />
    <form id="bound" action={rename.bind(null, "bound")} />
    <form id="cached" action={cached} />
    <form id="calling" action={calling} />
    <form id="imported" action={imported} />
    <form id="listed" action={listed} />
    <form id="default" action={byDefault} />
    <ClientForm />
  </>;
}`,
  };
}

const WRAPPED_IN_PAGE = `import { open } from "../../lib/open-actions.js";
import { requireAdmin } from "../../lib/require-admin.js";
export default function Page() {
  return <form id="wrapped" action={requireAdmin(open)} />;
}`;

describe.each(Object.keys(SET_UPS))("an app built with %s", (setUp) => {
  const { flag, pages, typescript, config } = SET_UPS[setUp];
  let app, server, buildLog;
  beforeAll(async () => {
    app = createNextApp(
      {
        ...config,
        ...SHARED,
        ...TYPED,
        ...filesIn("decorated", pages),
        ...filesIn("by-hand", pages),
        "app/wrapped/page.js": WRAPPED_IN_PAGE,
      },
      typescript,
    );
    const { status, stdout, stderr } = await app.build(flag);
    buildLog = stdout + stderr;
    expect(status, buildLog).toBe(0);
    server = await app.serve();
  });
  afterAll(() => server?.stop());

  test("runs the user's hook and our type check, with no warning about fndeco", () => {
    expect(buildLog).toMatch(/OWN_HOOK[^]*Checking types with fndeco tsc/);
    expect(buildLog).not.toMatch(/Invalid next\.config|warnings/);
  });

  test.each([
    ["GET", "/api", "admin own loader"],
    ["POST", "/api", "admin"],
    ["GET", "/inline", "ADMIN"],
    ["POST", "/inline", "ADMIN"],
    ["GET", "/timed", "admin own loader"],
    ["GET", "/proxied", "proxied admin"],
  ])("%s %s is guarded", async (method, path, text) => {
    expect(await server.request(path, { method })).toMatchObject({ status: 403, text: "denied" });
    expect(await server.request(path, { method, headers: ADMIN })).toMatchObject({ text });
  });

  test.each(["client", "server", "arrow"])("the %s component is decorated", async (kind) => {
    expect((await server.request(`/${kind}`)).text).toContain(`<b>${kind}</b>`);
  });

  test("config is kept", async () => {
    const manifest = (name) => JSON.parse(app.read(`.next/${name}-manifest.json`));
    expect(manifest("server/functions-config").functions).toMatchObject({
      "/timed": { maxDuration: 7 },
      "/_middleware": { matchers: [{ originalSource: "/proxied" }] },
    });
    expect(manifest("prerender").routes["/revalidated"].initialRevalidateSeconds).toBe(123);
    expect((await server.request("/revalidated")).text).toBe("hi!");
    const unparsed = await server.request("/api/raw", { method: "POST", body: "text" });
    expect(unparsed.text).toBe('"undefined"');
  });

  describe.each(Object.keys(STYLES))("%s", (style) => {
    test.each(pages)("the page %s is served guarded", async (name) => {
      const shown = async (headers) =>
        /<p title[^>]*>(.*?)<\/p>/.exec(
          (await server.request(`/${style}/${name}`, { headers })).text,
        )?.[1];
      expect(await shown()).toBe("SERVER_ONLY_denied");
      // Four misses show that the recursion went through the decorator.
      const misses = name === "recursive" ? 4 : "";
      expect(await shown(ADMIN)).toBe(`SERVER_ONLY_${style}_${name}${misses}`);
    });

    // Next.js keeps a hand-written constant that names itself, with its body.
    const removed = pages.filter((name) => style === "decorated" || name !== "recursive");
    test.each([...removed, "key", "action"])(
      "the server code of %s stays on the server",
      (name) => {
        const secret = `SERVER_ONLY_${style}_${name}`;
        const client = app.output("static");
        expect({
          server: app.output("server").includes(secret),
          client: client.includes(secret),
          component: client.includes(`CLIENT_${style}`),
        }).toEqual({ server: true, client: false, component: true });
      },
    );

    test.each([
      ["plain", "/done/plain"],
      ["client", "/done/plain"],
      ["bound", "/done/bound"],
      ["cached", "/done/cached"],
      ["calling", "/done/imported"],
      ["imported", "/done/imported"],
      ["arrow", "/done/arrow"],
      ["listed", "/done/listed"],
      ["default", "/done/default"],
    ])("the form %s is guarded", async (id, done) => {
      const post = async (headers) => (await server.submit(`/${style}`, id, headers)).location;
      // The second refusal comes after a result could have been cached.
      expect([await post(), await post(ADMIN), await post()]).toEqual(["/denied", done, "/denied"]);
    });
  });

  test("the guard's own code stays on the server", () => {
    expect(app.output("static").includes("SERVER_ONLY_denied")).toBe(false);
  });

  test("a guard that is no endpoint does not pass for the action inside it", async () => {
    const { status, text } = await server.request("/wrapped");
    expect([status, text.includes("$ACTION_")]).toEqual([500, false]);
    await expect
      .poll(server.log, { timeout: 60_000 })
      .toContain("Functions cannot be passed directly");
  });
});

test("with the webpack plugin alone, a directive inside a decorated function fails the build", async () => {
  const app = createNextApp({
    ...SHARED,
    "next.config.js": `import fndeco from "fndeco/webpack";
export default { webpack: (config) => ({ ...config, plugins: [...config.plugins, fndeco()] }) };`,
    "app/page.js": `import { requireAdmin } from "../lib/require-admin.js";
@requireAdmin
async function remove() { "use server"; }
export default function Page() { return <form action={remove} />; }`,
  });
  const { status, stderr } = await app.build("--webpack");
  expect(stderr).toMatch(/page\.js:2:1: .*Put the directive at the top of the file/);
  expect(status).toBe(1);
});
