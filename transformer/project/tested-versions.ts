// The versions of other tools that fndeco works with. An install accepts any version, since a
// project may have a tool that it never uses fndeco with. The plugins and `doctor` judge by this.

/** By the name of the package on npm. */
export const TESTED_VERSIONS = {
  typescript: { name: "TypeScript", oldest: "5.6" },
  vite: { name: "Vite", oldest: "6.0" },
  rollup: { name: "Rollup", oldest: "3.0" },
  rolldown: { name: "Rolldown", oldest: "1.0" },
  esbuild: { name: "esbuild", oldest: "0.17" },
  webpack: { name: "webpack", oldest: "5.74" },
  "@rspack/core": { name: "Rspack", oldest: "1.0" },
  next: { name: "Next.js", oldest: "16.0" },
  nuxt: { name: "Nuxt", oldest: "4.0" },
  "@babel/core": { name: "Babel", oldest: "7.13" },
  jest: { name: "Jest", oldest: "29.7" },
  bun: { name: "Bun", oldest: "1.5" },
  eslint: { name: "ESLint", oldest: "9.0" },
  "typescript-eslint": { name: "typescript-eslint", oldest: "8.0" },
  xo: { name: "XO", oldest: "1.0" },
  prettier: { name: "Prettier", oldest: "3.0" },
  oxlint: { name: "oxlint", oldest: "1.67" },
  "vue-tsc": { name: "vue-tsc", oldest: "3.0" },
  "svelte-check": { name: "svelte-check", oldest: "4.0" },
} as const;

/** A later TypeScript 7 may change the API that `fndeco tsc` and `fndeco lsp` drive. */
export const NEWEST_TYPESCRIPT = "7.1";

/** For a TypeScript 7 whose minor version is above the tested one. */
export function findUntestedWarning(version: string): string | undefined {
  if (isAtLeast(NEWEST_TYPESCRIPT, version)) return undefined;
  return (
    `TypeScript ${version} is newer than ${NEWEST_TYPESCRIPT}, the last that fndeco is tested with. ` +
    `If something fails, install TypeScript ${NEWEST_TYPESCRIPT} or a newer fndeco.`
  );
}

export type TestedPackage = keyof typeof TESTED_VERSIONS;

export function isTestedPackage(packageName: string): packageName is TestedPackage {
  return Object.hasOwn(TESTED_VERSIONS, packageName);
}

/**
 * What is wrong with this version, and the cure. A prerelease counts as its release, and undefined
 * stands for a version that is too old to tell its own.
 */
export function findToolProblem(
  packageName: TestedPackage,
  version: string | undefined,
): string | undefined {
  const { name, oldest } = TESTED_VERSIONS[packageName];
  if (version !== undefined && isAtLeast(version, oldest)) return undefined;
  const subject = version ? `${name} ${version}` : `This version of ${name}`;
  return `${subject} is not supported. Install ${name} ${oldest} or later.`;
}

/** Compares the first two numbers. */
export function isAtLeast(version: string, oldest: string): boolean {
  const [major, minor] = version.split(".").map(Number);
  const [oldestMajor, oldestMinor] = oldest.split(".").map(Number);
  return (major - oldestMajor || minor - oldestMinor) >= 0;
}
