import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}"],
    setupFiles: ["test/support/setup.js"],
    // Most tests start a real compiler or bundler.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
