// A project on Windows: on the real one where the tests run there, and otherwise under Wine.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { DRIVE_C, WINE_COMMAND, WINE_ENV, WINE_SERVER } from "../../scripts/wine.js";
import { pack, succeed } from "../support/package.js";
import { isWindows } from "../support/platform.js";
import { createProject } from "../support/project.js";

const env = {
  ...process.env,
  ...(!isWindows && WINE_ENV),
  NO_COLOR: "1",
  // With this, oxlint prints in another format.
  GITHUB_ACTIONS: undefined,
  npm_config_update_notifier: "false",
  npm_config_offline: "true",
};
// Those that `npm test` has set hold this system's paths.
for (const name of Object.keys(process.env)) {
  if (!isWindows && /^(?:npm_(?!config_(?:offline|update))|NODE)/i.test(name)) delete env[name];
}

const withCrlf = (content) =>
  (typeof content === "string" ? content : JSON.stringify(content, null, 2)).replaceAll(
    "\n",
    "\r\n",
  );
const packageFile = (name) => readFileSync(new URL(`packages/${name}`, import.meta.url), "utf8");

/** A project with a space in its path and CRLF in its files. It has the tools of packages/, and fndeco's tarball. */
export async function windowsProject(files) {
  const project = createProject(
    {
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [name, withCrlf(text)])),
      "package.json": packageFile("package.json"),
      "package-lock.json": packageFile("package-lock.json"),
    },
    { packages: null, prefix: join(isWindows ? tmpdir() : DRIVE_C, "my project ") },
  );
  const home = isWindows ? project.folder : `C:\\${basename(project.folder)}`;
  let runs = 0;

  /** Runs a line in cmd.exe, from a folder of the project or an absolute one. */
  async function cmd(line, folder = "") {
    const name = `node_modules/.runs/${++runs}`;
    const from = /^\w:/.test(folder) ? folder : `${home}\\${folder}`;
    const path = `set "PATH=${home}\\node_modules\\.bin;%PATH%"`;
    project.write({ [`${name}.cmd`]: withCrlf(`@echo off\n${path}\ncd /d "${from}"\n${line}\n`) });
    // Under Wine, Node cannot write to a Unix pipe.
    const logs = ["out", "err"].map((stream) => openSync(project.path(`${name}.${stream}`), "w"));
    const [command, ...args] = [...(isWindows ? [] : [WINE_COMMAND]), "cmd", "/c", `${runs}.cmd`];
    const cwd = project.path("node_modules/.runs");
    const child = spawn(command, args, { cwd, env, stdio: ["ignore", ...logs] });
    const [status] = await once(child, "exit").finally(() => logs.forEach((log) => closeSync(log)));
    const [stdout, stderr] = ["out", "err"].map((stream) => project.read(`${name}.${stream}`));
    return { status, stdout, output: stdout + stderr };
  }

  const flags = "--ignore-scripts --no-audit --no-fund --prefer-offline --include=dev".split(" ");
  const foreign = isWindows ? [] : ["--os=win32", "--cpu=x64", "--no-bin-links"];
  await succeed(project, "npm", "install", ...flags, ...foreign, "--save-dev", await pack());
  // Only Windows' own npm writes the .cmd files.
  const linking = await cmd("npm rebuild --ignore-scripts");
  if (linking.status !== 0) throw new Error(linking.output);
  return { ...project, home, cmd };
}

/** Wine's server ends by itself, soon after its last program. */
export function waitForWine() {
  if (!isWindows) spawnSync(WINE_SERVER, ["--wait"], { env, timeout: 30_000 });
}
