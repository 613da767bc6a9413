// A config that we create is one more source file, which the project's other tools may take up.
import { LeftToUser } from "./need.js";
import { moduleNames, type Project } from "./project.js";
import { isGivenTo } from "./reach.js";
import { stringsIn } from "./strings.js";

/** Throws where a script that passes today would fail on the file. */
export function checkNewModule(project: Project, file: string): void {
  const { allowJs, rootDir, noEmit } = project.compilerOptions();
  const { include, files, exclude } = project.json<Record<string, unknown>>("tsconfig.json");
  const isInProgram = allowJs && !include && !files && !/config|js/.test(stringsIn(exclude).join());
  if (isInProgram && rootDir && !noEmit && project.name(rootDir) !== "") {
    throw new LeftToUser('tsc would compile it too, so list it under "exclude" in tsconfig.json');
  }

  const linting = project.read(project.nearest(moduleNames("eslint.config")) ?? "");
  const wantsTypes = /\bproject(?:Service)?:\s*true/.test(linting);
  const sparesScripts =
    /disableTypeChecked|\bfiles:[^\]]*ts|(?:ignores:|Ignores\()[^\]]*(?:js|config)/.test(linting);
  const isLinted =
    project.runs("eslint").length > 0 && isGivenTo(project, ["eslint"], project.path(file));
  if (wantsTypes && !sparesScripts && isLinted && !allowJs) {
    throw new LeftToUser(
      "ESLint would reject a file that no tsconfig includes, so have it ignore this one",
    );
  }
}
