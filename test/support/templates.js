// Fresh projects, as the pinned create-vite generates them.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createProject, installed, root } from "./project.js";

/**
 * create-vite's `vue-ts`, `svelte-ts` or `react-ts` project, with its dependencies and fndeco linked
 * in, and `files` written over it. `framework` is "vue", "svelte" or "react".
 */
export function templateProject(framework, files = {}) {
  const toolchain = `template-${framework}`;
  const project = createProject({}, { packages: null });
  const flags = ["--template", `${framework}-ts`, "--overwrite", "--no-interactive"];
  const generator = join(installed("create-vite", toolchain), "index.js");
  execFileSync(process.execPath, [generator, ".", ...flags], { cwd: project.folder });

  const link = (target, name) =>
    symlinkSync(target, project.path("node_modules", name), "junction");
  mkdirSync(project.path("node_modules"));
  link(root, "fndeco");
  for (const name of readdirSync(installed("", toolchain))) {
    if (!name.startsWith(".")) link(installed(name, toolchain), name);
  }
  project.write(files);
  return project;
}
