// Which Vitest project each test file belongs to. `npm test` runs `unit` and `integration`.
// Every file that neither names is in `ecosystem`, which may use any tool.

const files = (folder, ...names) => names.map((name) => `test/${folder}/${name}.test.js`);

const EVERY_FILE = "test/**/*.test.{js,ts}";

/** These need only the root's dependencies. */
const UNIT = ["test/{core,runtime,support}/**/*.test.{js,ts}"];

/** One pass through each main tool. With `unit`, they must fit in five minutes on two cores. */
const INTEGRATION = [
  "test/examples.test.js",
  ...files("cli", "command", "compilers", "native-decorated"),
  ...files("compiler", "fixtures", "inline", "output", "own-name-and-length", "types"),
  ...files("editor", "changing", "core", "reading"),
  ...files("eject", "command"),
  ...files("eslint", "no-early-use", "no-stale-length", "require-guard", "usage"),
  ...files("hosts", "every-bundler", "plugin-typescript", "rebuilds", "syntax-errors", "vitest"),
  ...files("lsp", "features"),
  ...files("prettier", "fixtures", "layout"),
  ...files("properties", "hidden", "mapping", "scanner"),
  ...files("setup", "commands", "hosts", "verdicts"),
];

/** All that `integration` may use of test/toolchains/. */
export const INTEGRATION_TOOLCHAINS = ["typescript-5", "typescript-7", "vite-7"];

export const SUITES = {
  unit: { include: UNIT, exclude: [] },
  integration: { include: INTEGRATION, exclude: [] },
  ecosystem: { include: [EVERY_FILE], exclude: [...UNIT, ...INTEGRATION] },
};

/** The files that take longest, from the slowest down. They start first, so that none runs alone at the end. */
export const SLOWEST = [
  "test/package.test.js",
  ...files("vscode", "extension"),
  ...files("compiler", "rebuilds"),
  ...files("setup", "journeys", "workspace-journey"),
  ...files("windows", "smoke"),
  "test/install.test.js",
  ...files("outside", "own-tests", "compiled", "effect"),
  ...files("setup", "harmless"),
  ...files("hosts", "every-bundler", "node", "node-beside", "expo"),
  ...files("compiler", "diagnostics"),
  ...files("frameworks", "next", "next-failures", "next-workspace", "nuxt"),
  ...files("properties", "by-hand"),
  "test/install-beside.test.js",
  "test/limits.test.js",
  ...files("hosts", "plugin-typescript"),
  ...files("compiler", "fixtures", "output"),
];
