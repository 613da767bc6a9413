// Fresh projects as they are after an install, with their scripts run by npm.
import {
  cpSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  symlinkSync,
} from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { AS_GROUP, endGroup, linkCommand } from "../support/platform.js";
import { createProject, installed, root } from "../support/project.js";
import { templateProject } from "../support/templates.js";

const OFFLINE = fileURLToPath(new URL("offline.cjs", import.meta.url));
export const env = {
  NEXT_TELEMETRY_DISABLED: "1",
  NODE_ENV: undefined,
  NODE_OPTIONS: `--require ${JSON.stringify(OFFLINE)}`,
  npm_config_offline: "true",
  npm_config_update_notifier: "false",
};

export function freshVite(framework) {
  const project = templateProject(framework);
  const bin = installed(".bin", `template-${framework}`);
  for (const name of readdirSync(bin)) linkCommand(project, name, join(bin, name));
  project.link({ vitest: installed("vitest") });
  linkCommand(project, "vitest", installed("vitest/vitest.mjs"));
  return withScripts(project);
}

export async function freshNext() {
  // The generator keeps its preferences here, and looks for no newer version while this is fresh.
  const home = createProject({
    "update-check/create-next-app-latest.json": { lastUpdate: Date.now(), latest: "0.0.0" },
  });
  const project = createProject({}, { packages: null });
  const generator = installed("create-next-app/dist/index.js", "template-next");
  // The page that is not empty downloads its fonts.
  const flags =
    "--yes --empty --ts --tailwind --eslint --app --use-npm --skip-install --disable-git";
  const { status, stderr } = await home.run(
    process.execPath,
    [generator, "app", ...flags.split(" ")],
    {
      env: { ...env, HOME: home.folder, XDG_CONFIG_HOME: home.folder, TMPDIR: home.folder },
    },
  );
  expect(status, stderr).toBe(0);
  cpSync(home.path("app"), project.folder, { recursive: true });

  // Turbopack follows no symbolic link out of the project, so its packages must be real files.
  clone(installed("", "template-next"), project.path("node_modules"));
  copyFndecoInto(project);
  return withScripts(project);
}

/**
 * A project that has `files`, and fndeco as an install leaves it. `packages` maps names to the
 * folders to link, with their commands.
 */
export function installedProject(files, packages) {
  const project = createProject(files, { packages: null });
  project.link(packages);
  for (const folder of Object.values(packages)) {
    const { name, bin = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    for (const [command, script] of Object.entries(
      typeof bin === "string" ? { [basename(name)]: bin } : bin,
    )) {
      linkCommand(project, command, join(folder, script));
    }
  }
  copyFndecoInto(project);
  return withScripts(project);
}

/** Unlike a link to the checkout, a copy finds the project's tools and not the checkout's. */
function copyFndecoInto(project) {
  cpSync(join(root, "package.json"), project.path("node_modules/fndeco/package.json"));
  clone(join(root, "dist"), project.path("node_modules/fndeco/dist"));
  const { dependencies, optionalDependencies } = JSON.parse(
    readFileSync(join(root, "package.json"), "utf8"),
  );
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const path = project.path("node_modules/fndeco/node_modules", name);
    mkdirSync(join(path, ".."), { recursive: true });
    symlinkSync(installed(name), path, "junction");
  }
}

/** Copies a folder, by hard links where the disk allows them. */
function clone(from, to) {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) clone(source, target);
    else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else {
      try {
        linkSync(source, target);
      } catch {
        cpSync(source, target);
      }
    }
  }
}

function withScripts(project) {
  linkCommand(project, "fndeco", project.path("node_modules/fndeco/dist/src/cli/main.js"));
  const run = async (command, args) => {
    const running = project.start(command, args, { env });
    return { status: (await running.exit).status, output: running.output };
  };
  return {
    ...project,
    npx: (...args) => run("npx", ["--no", "--", ...args]),
    script: (name) => run("npm", ["run", name]),
    edit(name, from, to) {
      expect(project.read(name)).toMatch(from);
      project.write({ [name]: project.read(name).replace(from, to) });
    },
    serve(name, hostFlag) {
      const args = ["run", name, "--", hostFlag, "127.0.0.1", "--port", "0"];
      return served(project.start("npm", args, { env, ...AS_GROUP }));
    },
  };
}

/** The address of a server that has been started as a group, and a way to end it. */
export async function served(server) {
  let stopped;
  const stop = () => (stopped ??= endGroup(server));
  onTestFinished(stop);
  const url = await new Promise((resolve, reject) => {
    server.child.stdout.on("data", () => {
      const found = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(server.output);
      if (found) resolve(found[0]);
    });
    server.exit.then(() => reject(new Error(`The server stopped:\n${server.output}`)), reject);
  });
  return { url, stop };
}
