// Which exports Next.js finds by parsing a file on disk, where no loader has run. It takes the
// others, such as `dynamic` and `revalidate`, from the compiled module. Our lists follow
// build/analysis/get-page-static-info.js of Next.js 16.5, and are held against the installed one's.
import { createRequire } from "node:module";
import { join } from "node:path";
import { cached } from "../../../transformer/project/files.js";
import { changedTool } from "../../../transformer/text/changed-tool.js";

const DEPLOYMENT = ["runtime", "preferredRegion", "maxDuration", "config"];

const FROM_MODULE =
  /^(?:revalidate|dynamic|dynamicParams|fetchCache|instant|prefetch|ensureStatic|(?:unstable|experimental)_\w+)$/;

/** By a file's path in the project, less its extension. */
const READ_FROM_DISK: [RegExp, string[]][] = [
  [/^(?:proxy|middleware|pages\/.+)$/, DEPLOYMENT],
  [/^app\/(?:.+\/)?(?:page|layout|route|default)$/, DEPLOYMENT],
  [/^app\/(?:not-found|global-not-found|robots|manifest)$/, DEPLOYMENT],
  [/^app\/(?:.+\/)?sitemap$/, [...DEPLOYMENT, "generateSitemaps"]],
  [
    /^app\/(?:.+\/)?(?:icon|apple-icon|opengraph-image|twitter-image)\d?$/,
    [...DEPLOYMENT, "generateImageMetadata"],
  ],
];

export function exportsReadFromDisk(pathInProject: string, pageExtensions: string[]): string[] {
  const path = pathInProject.replaceAll("\\", "/").replace(/^src\//, "");
  // A folder of the App Router whose name starts with an underscore holds no routes.
  if (/^app\/(?:.+\/)?_[^/]*\//.test(path)) return [];
  return pageExtensions
    .filter((extension) => path.endsWith(`.${extension}`))
    .map((extension) => path.slice(0, -extension.length - 1))
    .flatMap((stem) => READ_FROM_DISK.find(([pattern]) => pattern.test(stem))?.[1] ?? []);
}

/**
 * The exports of a route that the project's Next.js knows and we do not. It may read them from disk.
 * Throws if it has a new name for the proxy's file, or no longer shows its lists.
 */
export const unknownExportsOf: (projectFolder: string) => string[] = cached((projectFolder) => {
  const require = createRequire(join(projectFolder, "package.json"));
  const read = (file: string, name: string): string[] => {
    try {
      const value = require(`next/dist/${file}`)[name] as string | string[] | undefined;
      if (value) return [value].flat();
    } catch {
      // Reported below.
    }
    throw changedTool("Next.js", `"${name}" in ${file}.js`);
  };
  const [proxy] = read("lib/constants", "PROXY_FILENAME");
  if (proxy !== "proxy") throw changedTool("Next.js", "the name of the proxy's file");
  return [
    ...read("build/segment-config/app/app-segment-config", "AppSegmentConfigSchemaKeys"),
    ...read("build/segment-config/pages/pages-segment-config", "PagesSegmentConfigSchemaKeys"),
  ].filter((name) => !DEPLOYMENT.includes(name) && !FROM_MODULE.test(name));
});
