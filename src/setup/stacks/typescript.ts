// The version of the project's TypeScript.
import { findVersionProblem } from "../../../transformer/project/typescript.js";
import { setJson } from "../edit/json.js";
import { metIf, type Stack } from "../need.js";
import { DEPENDENCY_KINDS, type Project } from "../project.js";

/** 7.0 has no API to drive. This is the first release that is tested. */
const FIRST_NATIVE = "7.1.2";

export function isOnNativeCompiler(project: Project): boolean {
  const declared = /^\D{0,2}(\d+)/.exec(project.rangeOf("typescript") ?? "")?.[1];
  return parseInt(project.installedVersion("typescript") ?? declared ?? "") === 7;
}

export const typescript: Stack = (project) => {
  const range = project.rangeOf("typescript");
  const installed = project.installedVersion("typescript");
  if (range === undefined) return [];
  const need = { tool: "TypeScript", file: "package.json", risk: "fails" } as const;
  const isSupported =
    installed && (/^7\.(?!0\.)/.test(installed) || !findVersionProblem(installed));

  // A range such as ^7.0.2 can stay if it has led to 7.1.
  const operator = /^([~^=]?|>=)7\.0(?:\.[\w.-]+)?$/.exec(range)?.[1];
  if (operator !== undefined && !(isSupported && /[\^>]/.test(operator))) {
    const kind = DEPENDENCY_KINDS.find((each) => project.manifest[each]?.typescript === range)!;
    const wanted = operator + FIRST_NATIVE;
    const cure = `7.0 is not supported. Change the range, and install:\n"typescript": "${wanted}"`;
    return [{ ...need, cure, edit: (text) => setJson(text, [kind, "typescript"], wanted) }];
  }
  if (!installed) return [];
  const cure =
    `${installed} is installed, and fndeco needs 5.6 to 6, or 7.1 or a later 7. ` +
    `With such a range in package.json, run "${project.installCommand}".`;
  return [{ ...need, cure, edit: metIf(Boolean(isSupported)) }];
};
