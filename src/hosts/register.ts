// `node --import fndeco/register app.ts`
import Module from "node:module";
import { load, resolve } from "./node/import-hooks.js";
import { hookRequire } from "./node/require-hooks.js";

// Hooks on the main thread start faster and also serve `require` of an ES module, and Node 26
// deprecates the other kind. In earlier releases they break the `require` of imported CommonJS.
const [major, minor] = process.versions.node.split(".").map(Number);
const hasSoundSyncHooks = major >= 26 || (major === 22 && minor >= 24);
const { registerHooks } = Module as unknown as { registerHooks(hooks: object): void };

process.setSourceMapsEnabled(true);
hookRequire();
if (hasSoundSyncHooks) registerHooks({ resolve, load });
else Module.register("./node/import-hooks.js", import.meta.url);
