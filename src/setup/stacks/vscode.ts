import { dirname } from "node:path";
import { typeScriptPathOf } from "../../../transformer/project/typescript.js";
import { setJson } from "../edit/json.js";
import type { Stack } from "../need.js";
import type { Project } from "../project.js";
import { isOnNativeCompiler } from "./typescript.js";

const FILE = ".vscode/settings.json";

export const vscode: Stack = {
  programs: [],
  needsOf(project) {
    if (!project.isRoot) return [];
    const settings = Object.entries(settingsFor(project));
    if (settings.length === 0) return [];
    const lines = settings.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
    return [
      {
        tool: "VS Code",
        file: FILE,
        risk: "fails",
        cure: `Add these, and choose the workspace's TypeScript when asked:\n${lines.join(",\n")}`,
        edit: (text) =>
          settings.reduce((edited, [key, value]) => setJson(edited, [key], value), text),
        // Not everyone uses it, and many projects keep the file out of their repository.
        isOptional: !project.has(FILE),
      },
    ];
  },
};

function settingsFor(project: Project): Record<string, string | boolean> {
  const user = project.workspace.declarerOf("typescript");
  if (!user) return {};
  if (isOnNativeCompiler(user)) {
    // On Windows it starts only a real tsc.exe, so there it gets fndeco's own TypeScript 6.
    const isWindows = process.platform === "win32";
    return {
      "js/ts.experimental.useTsgo": !isWindows,
      "js/ts.tsdk.path": isWindows ? ownLibraryIn(project) : "node_modules/fndeco/editor",
    };
  }
  const own = project.json<Record<string, unknown>>(FILE);
  const chosen = ["js/ts.tsdk.path", "typescript.tsdk"].find((key) => typeof own[key] === "string");
  if (chosen) return { [chosen]: own[chosen] as string };
  const found = user.nearest(["node_modules/typescript/package.json"]);
  const installed = found && project.name(user.path(found));
  return {
    "typescript.tsdk": `${installed ? dirname(installed) : "node_modules/typescript"}/lib`,
    "typescript.enablePromptUseWorkspaceTsdk": true,
  };
}

function ownLibraryIn(project: Project): string {
  const name = project.name(dirname(typeScriptPathOf()));
  // Run through npx before an install, fndeco is not yet where it will be.
  return name.startsWith("node_modules/")
    ? name
    : "node_modules/fndeco/node_modules/typescript/lib";
}
