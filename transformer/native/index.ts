// `fndeco tsc` on TypeScript 7: the native compiler checks the types views and emits the rest.
import { versionOfPackage } from "../project/packages.js";
import { findUntestedWarning } from "../project/tested-versions.js";
import { warnOnce } from "../project/warn.js";
import { readCommandLine } from "./command-line.js";
import { Compiler } from "./compiler.js";
import { loadProjects, rootsOf, runJob } from "./job.js";
import { Reporter } from "./report.js";
import { goSettingsForOneBuild, tuneNodeForOneBuild } from "./tuning.js";
import { Views } from "./views.js";

/** Returns tsc's exit code. Under `--watch` it does not return. */
export async function runNativeTsc(typescriptFolder: string, args: string[]): Promise<number> {
  // First, since it may explain a failure that follows.
  const warning = findUntestedWarning(versionOfPackage(typescriptFolder));
  if (warning) warnOnce(warning);
  const compiler = await Compiler.load(typescriptFolder);
  const environment = goSettingsForOneBuild();
  compiler.configure({ environment });
  try {
    const job = readCommandLine(compiler.api, args);
    if (job.kind === "plain") return compiler.runPlain(job.args) || +job.isMistake;
    // With this option the builder would start the compiler's own watcher, and never return.
    const { watch: watches, ...options } = job.line.options;
    job.line.options = options;
    if (watches) return await (await import("./watch.js")).watch(compiler, job);

    tuneNodeForOneBuild();
    if (options.runExternalCode) compiler.configure({ environment, runExternalCode: true });
    const projects = loadProjects(compiler, job);
    // No tsconfig was found. Plain tsc says so in its own words.
    if (projects.length === 0) return compiler.runPlain(["--build", "--dry", ...rootsOf(job)]) || 1;
    const reporter = new Reporter(compiler.module, compiler.api, options);
    return runJob({ compiler, views: new Views() }, job, projects, reporter).status;
  } finally {
    compiler.close();
  }
}
