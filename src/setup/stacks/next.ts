import { posix } from "node:path";
import type TS from "typescript";
import { appFoldersOf } from "../bundler.js";
import { localNameOf, shownImport, type Import } from "../edit/imports.js";
import { wrapExport } from "../edit/modules.js";
import { nodesIn, Source, ts } from "../edit/source.js";
import { assignmentsIn, exportOf, outcomesOf } from "../edit/values.js";
import { LeftToUser, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { findLastingProblem } from "./typescript.js";

const WRAPPER: Import = { module: "fndeco/next", name: "withFndeco" };

export const next: Stack = {
  programs: ["next"],
  needsOf(project) {
    const builds = project
      .runs("next")
      .filter(({ args }) => !/^(?:lint|info|telemetry)$/.test(args[0]));
    const folders = new Set(appFoldersOf(project, builds));
    // A library may depend on Next.js too, and has no routes.
    const hasRoutes = project.files.some((file) =>
      /^(?:src\/)?(?:app\/(?:.*\/)?(?:layout|page|route)|pages\/.+)\.\w+$/.test(file),
    );
    if (project.first(moduleNames("next.config")) || (hasRoutes && project.dependsOn("next")))
      folders.add("");
    return [...folders].map((folder) => needOf(project, folder));
  },
};

function needOf(project: Project, folder: string): Need {
  const names = moduleNames(posix.join(folder, "next.config"));
  const config = project.first(names);
  const file = config ?? posix.join(folder, "next.config.mjs");
  const lines = (config: string) => [shownImport(WRAPPER), `export default withFndeco(${config});`];
  return {
    tool: "Next.js",
    packageName: "next",
    file,
    risk: "drops",
    // `next start` loads the config, and so does a server of the project's own.
    isForProduction: Boolean(project.manifest.dependencies?.next),
    cure: ["Wrap the config, outside any other wrapper:", ...lines("nextConfig")].join("\n"),
    edit(text) {
      const edited = text || config ? wrapped(file, text) : `${lines("{}").join("\n\n")}\n`;
      // With the wrapper, the build's type check is `fndeco tsc`.
      const problem = edited !== text && findLastingProblem(project, folder, []);
      if (problem) throw new LeftToUser(problem.replace(/\.$/, ""));
      return edited;
    },
  };
}

/** Ours must be outermost, since another wrapper can replace the settings that it adds. */
function wrapped(file: string, text: string): string {
  const source = new Source(file, text);
  const name = localNameOf(source, WRAPPER);
  const calls = nodesIn(source.file, ts.isCallExpression).filter(({ expression }) => {
    const callee = expression.getText();
    return callee === name || /^require\(.fndeco\/next.\)(?:\.default)?$/.test(callee);
  });
  const outcomes = outcomesOf(exportOf(source));
  if (outcomes.every((outcome) => calls.some((call) => call === outcome))) {
    for (const call of calls) checkUnchanged(source, call);
    return text;
  }
  if (calls.length === 0) {
    const [, passed] = nodesIn(source.file, ts.isIdentifier).filter((each) => each.text === name);
    if (passed) throw source.refusal(passed, "this may not be the outermost wrapper");
    wrapExport(source, WRAPPER);
    return source.toString();
  }

  // Only a plain `other(withFndeco(config))` is turned inside out.
  const [call] = calls;
  const inner = call.arguments[0]?.getText();
  const isPlain = call.getText() === `${name}(${inner})` && ts.isCallExpression(call.parent);
  if (calls.length > 1 || !isPlain) throw source.refusal(call, "this call is not the outermost");
  source.replace(source.rangeOf(call), inner);
  return wrapped(file, source.toString());
}

/** A wrapped config that is kept in a variable can have our settings replaced afterwards. */
function checkUnchanged(source: Source, { parent }: TS.CallExpression): void {
  if (!ts.isVariableDeclaration(parent)) return;
  const name = parent.name.getText();
  const change = nodesIn(source.file, ts.isIdentifier).find(
    (each) => each.text === name && each !== parent.name && mayChange(each),
  );
  if (change) throw source.refusal(change, "this may change the config after it is wrapped");
}

/** Whether the value is given to a function, or a part of it is assigned or deleted. */
function mayChange(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
    return parent.expression === node && mayChange(parent);
  }
  if (ts.isCallExpression(parent)) return ts.isIdentifier(node) || parent.expression === node;
  return (
    ts.isDeleteExpression(parent) ||
    assignmentsIn(node.getSourceFile()).some(({ left }) => left === node)
  );
}
