// One app holds every case twice: under /decorated, and wrapped by hand under /by-hand.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createNextApp } from "./next-app.js";

const ADMIN = { cookie: "role=admin" };

const STYLES = {
  decorated: (decorator, head, name, rest) =>
    `@${decorator}\n${head} async function ${name}${rest}`,
  "by-hand": (decorator, head, name, rest) =>
    `${head} const ${name} = ${decorator}(async function ${rest});`,
};

const SHARED = {
  "next.config.js": `import fndeco from "fndeco/webpack";
export default {
  experimental: { cpus: 1, useCache: true },
  webpack(config) {
    config.plugins.push(fndeco());
    return config;
  },
};`,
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

const PAGES = ["alone", "above", "below", "recursive"];

function filesIn(style) {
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
  const guard = `import { requireAdmin } from "../../lib/require-admin.js";`;

  return {
    [`pages/${style}/alone.js`]: page(props(secret("alone"))),
    [`pages/${style}/above.js`]: page(query(secret("above")), props("await query(0)")),
    [`pages/${style}/below.js`]: page(props("await query(0)"), query(secret("below"))),
    [`pages/${style}/recursive.js`]: page(
      query(`n ? query(n - 1) : ${secret("recursive")} + query.cache.misses`),
      props("await query(3)"),
    ),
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
export const ClientForm = () => <form id="client" action={remove} />;`,
    [`app/${style}/page.js`]: `import { cached, calling, imported, remove, rename } from "./actions.js";
import { ClientForm } from "./client-form.js";
export default function Page() {
  return <>
    <form id="plain" action={remove} />
    <form id="bound" action={rename.bind(null, "bound")} />
    <form id="cached" action={cached} />
    <form id="calling" action={calling} />
    <form id="imported" action={imported} />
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

describe("an app with decorated server code", () => {
  let app, server;
  beforeAll(async () => {
    app = createNextApp({
      ...SHARED,
      ...filesIn("decorated"),
      ...filesIn("by-hand"),
      "app/wrapped/page.js": WRAPPED_IN_PAGE,
    });
    const { status, stdout, stderr } = await app.build("--webpack");
    expect(status, stdout + stderr).toBe(0);
    server = await app.serve();
  });
  afterAll(() => server?.stop());

  describe.each(Object.keys(STYLES))("%s", (style) => {
    test.each(PAGES)("the page %s is served guarded", async (name) => {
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
    const removed = PAGES.filter((name) => style === "decorated" || name !== "recursive");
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

test("a directive inside a decorated function fails the build", async () => {
  const app = createNextApp({
    ...SHARED,
    "app/page.js": `import { requireAdmin } from "../lib/require-admin.js";
@requireAdmin
async function remove() { "use server"; }
export default function Page() { return <form action={remove} />; }`,
  });
  const { status, stderr } = await app.build("--webpack");
  expect(stderr).toMatch(/page\.js:2:1: .*Put the directive at the top of the file/);
  expect(status).toBe(1);
});
