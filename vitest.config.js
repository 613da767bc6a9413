import { availableParallelism } from "node:os";
import { configDefaults, defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}"],
    setupFiles: ["test/support/setup.js"],
    // Some tests load the build in another process, where Vitest cannot follow their imports.
    forceRerunTriggers: [...configDefaults.forceRerunTriggers, "**/dist/{src,transformer}/**/*.js"],
    // On two cores the default would be one.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Most tests start a real compiler or bundler.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
