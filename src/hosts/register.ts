// `node --import fndeco/register app.ts`
import { warnOfUnmappedCoverage } from "./node/coverage.js";
import * as decoratorsOnly from "./node/decorators-only.js";
import { load, resolve } from "./node/import-hooks.js";
import { install } from "./node/install.js";
import { hookRequire } from "./node/require-hooks.js";
import { isTsxLoaded, tsxHasSyncHooks } from "./node/tsx.js";

if (isTsxLoaded()) {
  decoratorsOnly.hookRequire();
  install({ load: decoratorsOnly.load }, "./decorators-only.js", tsxHasSyncHooks());
} else {
  warnOfUnmappedCoverage();
  hookRequire();
  install({ resolve, load }, "./import-hooks.js");
}
