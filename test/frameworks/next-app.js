import { readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { createProject, installed } from "../support/project.js";

const PACKAGES = ["next", "react", "react-dom"];
const NEXT = join(installed("next", "next"), "dist/bin/next");
const env = { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: undefined };
const LOCAL = ["--hostname", "127.0.0.1", "--port", "0"];

/** Turbopack follows no link out of its root, and the app's packages are links to the checkout. */
export const TURBOPACK_ROOT = JSON.stringify(parse(tmpdir()).root);

/** A Next.js app in a temporary folder. `files` include its config; `typescript` is a folder. */
export function createNextApp(files, typescript) {
  const packages = Object.fromEntries(PACKAGES.map((name) => [name, installed(name, "next")]));
  if (typescript) {
    packages.typescript = typescript;
    for (const name of ["@types/node", "@types/react"]) packages[name] = installed(name);
  }
  const project = createProject(files, { packages });
  const next = (...args) => project.start(process.execPath, [NEXT, ...args], { env });

  return {
    ...project,
    next,
    build: (...flags) => next("build", ...flags).exit,
    serve: (...flags) => serverOf(next("start", ...LOCAL, ...flags)),
    develop: (...flags) => serverOf(next("dev", ...LOCAL, ...flags)),
    /** The text of every file under a folder of the build; browsers can fetch all of `static`. */
    output: (folder) =>
      readdirSync(project.path(".next", folder), { recursive: true })
        .filter((name) => /\.(js|map|json|html)$/.test(name))
        .map((name) => project.read(join(".next", folder, name)))
        .join("\n"),
  };
}

async function serverOf(running) {
  const origin = await new Promise((resolve, reject) => {
    running.child.stdout.on("data", () => {
      const found = /(http:\/\/127\.0\.0\.1:\d+)[^]*Ready/.exec(running.output);
      if (found) resolve(found[1]);
    });
    running.exit.then(() => reject(new Error(`Next.js stopped:\n${running.output}`)), reject);
  });

  async function request(path, { headers, ...options } = {}) {
    const init = { redirect: "manual", headers: { origin, ...headers }, ...options };
    const response = await fetch(origin + path, init);
    const location = response.headers.get("location");
    return { status: response.status, location, text: await response.text() };
  }

  return {
    request,
    log: () => running.output,
    /** Posts the page's form with this `id`, as a browser without JavaScript does. */
    async submit(path, id, headers) {
      const { text } = await request(path);
      const form = new RegExp(`<form[^>]* id="${id}".*?</form>`, "s").exec(text);
      if (!form) throw new Error(`No form "${id}" in ${path}:\n${running.output}`);
      const body = new FormData();
      for (const [, name, value = ""] of form[0].matchAll(/ name="(.*?)"(?: value="(.*?)")?/g)) {
        body.append(name, value.replaceAll("&quot;", '"'));
      }
      return request(path, { method: "POST", body, headers });
    },
    stop() {
      // The dev server is a child of this process, which must live to end it.
      running.child.kill("SIGINT");
      return running.exit;
    },
  };
}
