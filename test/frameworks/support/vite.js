import { join } from "node:path";
import { eventually, USER_ENV } from "../../hosts/support/build.js";
import { createProject, installed } from "../../support/project.js";

export const TOOLCHAIN = "vite-frameworks";

/** A project with Vite and the toolchain's packages `names`, and `others` by their folders. */
export function viteProject(files, names = [], others = {}) {
  const packages = ["vite", ...names].map((name) => [name, installed(name, TOOLCHAIN)]);
  return createProject(files, { packages: { ...Object.fromEntries(packages), ...others } });
}

export function startVite(project, ...args) {
  const command = join(installed("vite", TOOLCHAIN), "bin/vite.js");
  return project.start(process.execPath, [command, ...args], { env: USER_ENV });
}

export async function startDevServer(project) {
  const server = startVite(project, "--host", "127.0.0.1", "--port", "0");
  const url = await eventually(() => server.output.match(/http:\/\/127\.0\.0\.1:\d+\//)[0]);
  return { url, stop: () => (server.child.kill(), server.exit) };
}
