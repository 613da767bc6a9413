// Which exports Next.js finds by parsing a file on disk, where no loader has run. It takes the
// others, such as `dynamic` and `revalidate`, from the compiled module.

const DEPLOYMENT = ["runtime", "preferredRegion", "maxDuration", "config"];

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
