// `preload = ["fndeco/bun"]` in bunfig.toml, and `plugins: [fndeco()]` in `Bun.build`.
import { createRequire } from "node:module";
import { readIfPresent } from "../../transformer/project/read-source.js";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import { transform } from "../../transformer/transform.js";
import { alignLines } from "./bun/align-lines.js";
import { auditBuild } from "./bun/audit.js";
import type { Builder } from "./bun/types.js";
import { checkHost } from "./shared/host-version.js";
import { settingsOf, type PluginOptions, type Settings } from "./shared/options.js";
import { requirable } from "./shared/requirable.js";

export type { PluginOptions };

export interface BunPlugin {
  name: string;
  setup(build: object): void;
}

const FILES = { filter: SOURCE_FILE, namespace: "file" };
const SCRIPT_LOADERS = ["js", "jsx", "ts", "tsx"];

/** Bun cannot take a plugin back, so the runtime has one, with the options that it was last given. */
let runtimeSettings: Settings | undefined;

/** Synchronous, because `require` cannot wait for a plugin. */
function load(
  path: string,
  { includes, preserve, form }: Settings,
): { contents: string } | undefined {
  const text = includes(path) ? readIfPresent(path) : undefined;
  const result = text && transform(text, path, { preserve, form });
  return result ? { contents: alignLines(result, path) } : undefined;
}

/**
 * Under `--watch` and `--hot`, Bun 1.5 watches only the files that it reads itself. So it is made to
 * read ours too, as text. That includes one with a refusal, so that mending it starts the next run.
 * Nothing tells a plugin of `bun test --watch`, so this is done in every run.
 */
function loadWatched(path: string, settings: Settings): ReturnType<typeof load> {
  let isOurs = true;
  try {
    const loaded = load(path, settings);
    isOurs = loaded !== undefined;
    return loaded;
  } finally {
    if (isOurs) createRequire(path)(`${path}?raw`);
  }
}

function setUp(build: Builder, settings: Settings): void {
  checkHost("Bun", process.versions.bun);
  if (!build.config) {
    if (!runtimeSettings) build.onLoad(FILES, ({ path }) => loadWatched(path, runtimeSettings!));
    runtimeSettings = settings;
    return;
  }
  const handled = auditBuild(build, build.config);
  build.onLoad(FILES, ({ path, loader = "js" }) => {
    const isScript = SCRIPT_LOADERS.includes(loader);
    const loaded = isScript ? load(path, settings) : undefined;
    if (loaded || !isScript) handled.add(path);
    return loaded;
  });
}

/** The plugin, for `Bun.build` or `Bun.plugin`. List it first: Bun gives each file to one plugin only. */
function fndeco(options: PluginOptions = {}): BunPlugin {
  const settings = settingsOf(options);
  return { name: "fndeco", setup: (build) => setUp(build as Builder, settings) };
}

// So the default export is also a plugin as it stands, with the default options.
fndeco.setup = fndeco().setup;
export default fndeco;

(globalThis as { Bun?: { plugin(plugin: BunPlugin): void } }).Bun?.plugin(fndeco());

const required = requirable(fndeco);
/** @internal */
export { required as "module.exports" };
