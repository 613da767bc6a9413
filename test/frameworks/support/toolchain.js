import { readdirSync } from "node:fs";
import { createProject, installed } from "../../support/project.js";

/** A project with every package of a toolchain, as a framework expects to find them. */
export function toolchainProject(toolchain, files) {
  const names = readdirSync(installed("", toolchain)).filter((name) => !name.startsWith("."));
  const packages = Object.fromEntries(names.map((name) => [name, installed(name, toolchain)]));
  return createProject(files, { packages });
}
