import {
  findToolProblem,
  TESTED_VERSIONS,
  type TestedPackage,
} from "../../../transformer/project/tested-versions.js";
import { warnOnce } from "../../../transformer/project/warn.js";

type Host = (typeof TESTED_VERSIONS)[TestedPackage]["name"];

/** Only warns, since much may work on an older version. */
export function checkHost(host: Host, version: string | undefined): void {
  for (const [packageName, { name }] of Object.entries(TESTED_VERSIONS)) {
    const problem = name === host && findToolProblem(packageName as TestedPackage, version);
    if (problem) warnOnce(problem);
  }
}
