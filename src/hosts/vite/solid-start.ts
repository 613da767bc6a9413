// SolidStart parses each route from disk, and leaves out one that it cannot read (`addRoute` in
// dist/config/fs-routes/router.js, 2.2). If that is a layout, its pages are served without it. The
// file never reaches a plugin, so we look for it ourselves.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent } from "../../../transformer/project/read-source.js";
import { warnOnce } from "../../../transformer/project/warn.js";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";
import { refuseDecorators } from "../shared/dropped.js";

const LEFT_OUT =
  "SolidStart parses this file from disk, cannot read a decorated function, and would leave the " +
  "route out. Move the function to a file outside the folder of routes.";

const UNKNOWN_FOLDER =
  "This version of SolidStart does not tell its folder of routes, so only src/routes is checked. " +
  "Elsewhere, a route whose file has a decorated function is left out without an error.";

/** Its plugin keeps its options to itself, but shows its routers here (fs-routes/index.js). */
interface Globals {
  ROUTERS?: { client?: { config?: { dir?: string } } };
}

export function auditRoutes(root: string): void {
  const shown = (globalThis as Globals).ROUTERS?.client?.config?.dir;
  if (shown === undefined) warnOnce(UNKNOWN_FOLDER);
  const folder = shown ?? join(root, "src/routes");
  if (!existsSync(folder)) return;
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = join(folder, name);
    if (SOURCE_FILE.test(path)) refuseDecorators(path, readIfPresent(path) ?? "", LEFT_OUT);
  }
}
