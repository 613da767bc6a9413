import { availableParallelism } from "node:os";
import { configDefaults, defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
import { SLOWEST, SUITES } from "./test/support/suites.js";

/** Vitest orders files by their last times, which a fresh clone does not have. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const rankOf = ({ moduleId }) => {
      const index = SLOWEST.findIndex((path) => moduleId.endsWith(`/${path}`));
      return index === -1 ? SLOWEST.length : index;
    };
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b));
  }
}

/** Vitest 4.1 does not hand `--exclude` on to projects: see `cliOverrides` in its resolveProjects.ts. */
const excludeFlag = {
  name: "exclude-flag",
  configureVitest({ vitest, project }) {
    project.config.exclude.push(...(vitest.config.cliExclude ?? []));
  },
};

export default defineConfig({
  test: {
    projects: Object.entries(SUITES).map(([name, { include, exclude }]) => ({
      plugins: [excludeFlag],
      test: {
        name,
        include,
        exclude: [...configDefaults.exclude, ...exclude],
        setupFiles: ["test/support/setup.js"],
        // Most tests start a real compiler or bundler.
        testTimeout: 180_000,
        hookTimeout: 300_000,
      },
    })),
    sequence: { sequencer: SlowestFirst },
    // Some tests load the build in another process, where Vitest cannot follow their imports.
    forceRerunTriggers: [...configDefaults.forceRerunTriggers, "**/dist/{src,transformer}/**/*.js"],
    // On two cores the default would be one.
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
});
