// Projects of real tools, which `fndeco init` sets up.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect } from "vitest";
import { createProject, installed, root } from "../../support/project.js";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** `fail` throws at line 8, column 9. */
export const GREETING = `const loud = (fn: () => string) => (): string => fn() + "!";
@loud
export function greet(): string {
  return "hi";
}
@loud
export function fail(): string {
  throw new Error("thrown");
}
`;

/** Links every package of a toolchain, and fndeco. Those in `copied` are copies, as after an install. */
export function toolchainProject(toolchain, files, { copied = [] } = {}) {
  const project = createProject(files, { packages: copied.includes("fndeco") ? null : {} });
  for (const name of readdirSync(installed("", toolchain))) {
    const folder = installed(name, toolchain);
    if (copied.includes(name))
      cpSync(folder, project.path("node_modules", name), { recursive: true });
    else if (!name.startsWith(".")) project.link({ [name]: folder });
  }
  if (!copied.includes("fndeco")) return project;
  for (const name of ["package.json", "dist"]) {
    cpSync(join(root, name), project.path("node_modules/fndeco", name), { recursive: true });
  }
  const dependencies = Object.keys(manifest.dependencies);
  project.link(
    Object.fromEntries(
      dependencies.map((name) => [`fndeco/node_modules/${name}`, installed(name)]),
    ),
  );
  return project;
}

/** `doctor` must fault the tool, `init` must cure it, and `doctor` must then pass. */
export async function init(project, tool) {
  const fndeco = (...args) => project.node(join(root, "dist/src/cli/main.js"), ...args);
  const before = await fndeco("doctor");
  expect(before.stdout).toMatch(new RegExp(`^fails loudly +${tool}`, "m"));
  expect(before.status).toBe(1);
  expect(await fndeco("init", "--yes")).toMatchObject({ status: 0 });
  const after = await fndeco("doctor");
  expect(after.stdout).toMatch(new RegExp(`^set up +${tool}`, "m"));
  expect(after.status, after.stdout).toBe(0);
}

/** Starts a script of an installed package on `node`, which is also what its children find. */
export function startTool(project, node, [script, ...args], { env, ...options } = {}) {
  const PATH = dirname(node.path) + delimiter + process.env.PATH;
  // Vitest sets NODE_ENV, and some tools then skip their work.
  return project.start(node.path, [project.path("node_modules", script), ...args], {
    env: { PATH, CI: "1", NODE_ENV: undefined, TEST: undefined, ...env },
    ...options,
  });
}

/** The same to its end: `{ status, output }`. */
export async function runTool(...parameters) {
  const running = startTool(...parameters);
  return { status: (await running.exit).status, output: running.output };
}

export function expectSuccess({ status, output }) {
  expect(status, output).toBe(0);
  return output;
}
