// The oldest version of each host. package.json has them as peer ranges, but not every package
// manager holds a project to those.
import { warnOnce } from "../../../transformer/project/warn.js";

export const OLDEST = {
  Vite: "6.0",
  Rollup: "3.0",
  Rolldown: "1.0",
  esbuild: "0.17",
  webpack: "5.74",
  Rspack: "1.0",
  "Next.js": "16.0",
  Jest: "29.7",
  Bun: "1.5",
} as const;

type Host = keyof typeof OLDEST;

/** What is wrong with this version, and the cure. Undefined stands for one too old to tell its own. */
export function findHostProblem(host: Host, version: string | undefined): string | undefined {
  const [major, minor] = (version ?? "0.0").split(".").map(Number);
  const [oldestMajor, oldestMinor] = OLDEST[host].split(".").map(Number);
  if ((major - oldestMajor || minor - oldestMinor) >= 0) return undefined;
  const subject = version ? `${host} ${version}` : `This version of ${host}`;
  return `${subject} is not supported. Install ${host} ${OLDEST[host]} or later.`;
}

/** Only warns, since much may work on an older version. */
export function checkHost(host: Host, version: string | undefined): void {
  const problem = findHostProblem(host, version);
  if (problem) warnOnce(problem);
}
