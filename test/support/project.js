import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
// On Windows, Node's own cannot start npm or a package's command, which are .cmd files.
import spawn from "cross-spawn";
import { linkPackage } from "../../scripts/link-package.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The installed copy of a package: the checkout's, or that of a folder in test/toolchains/. */
export function installed(name, toolchain) {
  const owner = toolchain ? join(root, "test", "toolchains", toolchain) : root;
  return join(owner, "node_modules", name);
}

/** Node's flags for a compiler with little to do. Optimizing its code would add a quarter to its CPU time. */
export const SHORT_RUN = ["--no-opt"];

/** What a package manager may need to reach the machine's registry. setup.js takes it from other programs. */
const REGISTRY_ENV = { NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS };

const folders = [];

export function removeProjects() {
  // Windows holds a folder for a moment after the last process in it has ended.
  const options = { recursive: true, force: true, maxRetries: 5 };
  for (const folder of folders.splice(0)) fs.rmSync(folder, options);
}

/**
 * A user's project in a temporary folder, removed when the test file ends. Objects in `files` are
 * written as JSON. `packages` maps names to folders, which are linked into node_modules beside the
 * built fndeco; `packages: null` leaves the project without node_modules, for a package
 * manager to fill. `prefix` is how the folder's path begins.
 */
export function createProject(files = {}, { packages = {}, prefix } = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(prefix ?? join(tmpdir(), "fndeco-")));
  folders.push(folder);
  const path = (...parts) => join(folder, ...parts);
  const prepare = (name) => {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    return path(name);
  };

  const project = {
    folder,
    path,
    read: (name) => fs.readFileSync(path(name), "utf8"),
    exists: (name) => fs.existsSync(path(name)),
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        const isRaw = typeof content === "string" || Buffer.isBuffer(content);
        fs.writeFileSync(prepare(name), isRaw ? content : JSON.stringify(content, null, 2));
      }
    },
    /** Links folders into node_modules, by package name. */
    link(targets) {
      for (const [name, target] of Object.entries(targets)) {
        linkPackage(target, prepare(join("node_modules", name)));
      }
    },
    /** Starts a program. `output` grows as it prints; `exit` gives what `run` gives. */
    start(command, args, options) {
      const env = { ...(!packages && REGISTRY_ENV), ...options?.env };
      return start(command, args, { cwd: folder, ...options, env });
    },
    /** Runs a program to its end: `{ status, signal, stdout, stderr }`. */
    run: (command, args, options) => project.start(command, args, options).exit,
    node: (...args) => project.run(process.execPath, args),
  };

  project.write({ "package.json": { type: "module" }, ...files });
  if (packages) project.link({ fndeco: root, ...packages });
  return project;
}

function start(command, args, { input, env, ...options }) {
  const child = spawn(command, args, {
    env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, ...env },
    ...options,
  });
  const running = { child, output: "" };
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      printed[stream] += text;
      running.output += text;
    });
  }
  if (input === undefined) child.stdin.end();
  else child.stdin.end(input);
  running.exit = new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status, signal) => resolve({ status, signal, ...printed }));
  });
  return running;
}
