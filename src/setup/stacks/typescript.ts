// The version of the project's TypeScript.
import { findCompilerProblem } from "../../../transformer/native/unavailable.js";
import { compilerOf } from "../../../transformer/project/compilers.js";
import { declarationOf, type Declared } from "../dependencies.js";
import { setJson } from "../edit/json.js";
import { setYaml } from "../edit/yaml.js";
import { metIf, type Stack } from "../need.js";
import type { Project } from "../project.js";

/** 7.0 has no API to drive. This is the first release that is tested. */
const FIRST_NATIVE = "7.1.2";

/** The alias if there is one, the operator, and the version. */
const RANGE = /^((?:npm:typescript@)?)([~^=]?|>=)(\d[\w.-]*)$/;

/** The range of the package that gives `tsc`, which may have any name. */
function compilerRangeOf(project: Project): Declared | undefined {
  return declarationOf(project, compilerOf(project.folder, "tsc")?.dependency ?? "typescript");
}

/** Whether `tsc` is TypeScript 7.1 or later once init's edits are installed. */
function asksForNativeCompiler(project: Project): boolean {
  const declared = compilerRangeOf(project) ?? compilerRangeOf(project.workspace.root);
  return parseInt(RANGE.exec(declared?.range ?? "")?.[3] ?? "") === 7;
}

/** Why `fndeco tsc` would refuse these arguments, also after the install that init asks for. */
export function findLastingProblem(
  project: Project,
  folder: string,
  args: string[],
): string | undefined {
  const isCured =
    compilerOf(project.path(folder), "tsc")?.problem && asksForNativeCompiler(project);
  return isCured ? undefined : findCompilerProblem(project.path(folder), "tsc", args);
}

export function isOnNativeCompiler(project: Project): boolean {
  return compilerOf(project.folder, "tsc")?.isNative ?? asksForNativeCompiler(project);
}

export const typescript: Stack = {
  programs: [],
  needsOf(project) {
    const declared = compilerRangeOf(project);
    if (!declared) return [];
    const installed = compilerOf(project.folder, "tsc");
    const isSupported = Boolean(installed && !installed.problem);
    const { file, path, range } = declared;
    const need = { tool: "TypeScript", file, risk: "fails" } as const;

    // A range such as ^7.0.2 can stay if it has led to 7.1.
    const [, alias, operator, version] = RANGE.exec(range) ?? [];
    if (/^7\.0\b/.test(version) && !(isSupported && /[\^>]/.test(operator))) {
      const wanted = alias + operator + FIRST_NATIVE;
      const cure = `7.0 is not supported. Change the range, and install:\n"${path.at(-1)}": "${wanted}"`;
      const set = file.endsWith(".json") ? setJson : setYaml;
      return [{ ...need, cure, edit: (text) => set(text, path, wanted) }];
    }
    if (!installed) return [];
    const cure =
      `${installed.version} is installed, and fndeco needs 5.6 to 6, or 7.1 or a later 7. ` +
      `With such a range in package.json, run "${project.workspace.installCommand}".`;
    return [{ ...need, cure, edit: metIf(isSupported) }];
  },
};
