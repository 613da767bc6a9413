// Installs what the chosen tests need, and runs them. The arguments go to Vitest. Unless they name
// a path or a project, the choice is `unit` and `integration`.
import { spawnSync } from "node:child_process";
import { createVitest, parseCLI } from "vitest/node";
import { INTEGRATION_TOOLCHAINS } from "../test/support/suites.js";
import { installPackages, root, toolchainPath } from "./packages.js";

const args = process.argv.slice(2);
const parsed = () => parseCLI(["vitest", "run", ...args]);

async function chosenProjects() {
  const { filter, options } = parsed();
  const vitest = await createVitest("test", { root, watch: false, project: options.project });
  const files = await vitest.globTestSpecifications(
    filter.map((path) => path.replace(/:\d+$/, "")),
  );
  await vitest.close();
  return new Set(files.map(({ project }) => project.name));
}

function node(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, env, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

// Vite sets NODE_ENV in this process.
const env = { ...process.env };

const { filter, options } = parsed();
if (filter.length === 0 && !options.project)
  args.unshift("--project=unit", "--project=integration");

const projects = await chosenProjects();
if (projects.has("ecosystem")) node("scripts/install.js", "--toolchains");
if (projects.has("integration")) await installPackages(INTEGRATION_TOOLCHAINS.map(toolchainPath));
node("node_modules/vitest/vitest.mjs", "run", ...args);
