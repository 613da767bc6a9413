// The builder of TypeScript 7.1 writes an output without saying which source it came from, and returns all
// projects' diagnostics in one list. This works out the source and the project from the paths.
import { posix } from "node:path";
import type { Diagnostic } from "./api.js";
import { writesDeclarations, type Project } from "./project.js";

const OUTPUT = /(\.d)?\.([cm]?)(?:ts|jsx?)(?:\.map)?$/;

export interface Origin {
  project: Project;
  source: string;
}

/** The source of an output file. One that a tsconfig lists wins over one that is only imported. */
export function originOfOutput(
  path: string,
  projects: readonly Project[],
  isImported: (source: string) => boolean,
): Origin | undefined {
  const candidates = projects.flatMap((project) =>
    possibleSources(path, project).map((source) => ({ project, source })),
  );
  return (
    candidates.find(({ project, source }) => project.fileNames.has(source)) ??
    candidates.find(({ source }) => isImported(source))
  );
}

/** Reverses the way that tsc derives an output path from `rootDir`, `outDir` and the extension. */
function possibleSources(path: string, project: Project): string[] {
  const { options, configPath } = project;
  const match = OUTPUT.exec(path);
  if (!match || options.noEmit) return [];
  const [, isDeclaration, flavour] = match;
  if (isDeclaration ? !writesDeclarations(project) : options.emitDeclarationOnly) return [];

  const root = withSlash(options.rootDir ?? posix.dirname(configPath!));
  const folder = withSlash((isDeclaration && options.declarationDir) || options.outDir || root);
  const stem = path.slice(0, match.index);
  const stems = stem.startsWith(folder) ? [root + stem.slice(folder.length)] : [];
  // A file outside the root is emitted beside itself.
  if (!stem.startsWith(root)) stems.push(stem);
  const extensions = flavour ? [`.${flavour}ts`, `.${flavour}js`] : [".ts", ".tsx", ".js", ".jsx"];
  return stems.flatMap((each) => extensions.map((extension) => each + extension));
}

/** The compiler's paths are absolute and normal already. */
function withSlash(folder: string): string {
  return folder.endsWith("/") ? folder : `${folder}/`;
}

/**
 * Splits the builder's diagnostics, which come in the order of `projects`. One whose file no project
 * lists goes to the project of the diagnostic after it, or to the last project.
 */
export function groupByProject(
  diagnostics: readonly Diagnostic[],
  projects: readonly Project[],
): Map<Project, Diagnostic[]> {
  const groups = new Map(projects.map((project) => [project, [] as Diagnostic[]]));
  let last = projects.length - 1;
  for (const diagnostic of diagnostics.toReversed()) {
    const { fileName = "" } = diagnostic;
    const index = projects.findLastIndex(
      (each, at) => at <= last && (each.fileNames.has(fileName) || each.configPath === fileName),
    );
    if (index >= 0) last = index;
    groups.get(projects[last])!.push(diagnostic);
  }
  for (const group of groups.values()) group.reverse();
  return groups;
}
