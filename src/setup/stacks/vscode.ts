// The settings file is committed, so nothing in it may depend on the platform.
import { dirname } from "node:path";
import { pathKey, realPathOf } from "../../../transformer/project/files.js";
import { findTypeScript } from "../../../transformer/project/typescript.js";
import { setJson } from "../edit/json.js";
import type { Stack } from "../need.js";
import type { Project } from "../project.js";
import { isOnNativeCompiler } from "./typescript.js";

type Settings = Record<string, string | boolean>;

const FILE = ".vscode/settings.json";
/** Each setting's present name, and the older one that VS Code still reads. */
const TSDK = ["js/ts.tsdk.path", "typescript.tsdk"];
const PROMPT = [
  "js/ts.tsdk.promptToUseWorkspaceVersion",
  "typescript.enablePromptUseWorkspaceTsdk",
];
const USE_NATIVE = "js/ts.experimental.useTsgo";

export const vscode: Stack = {
  programs: [],
  needsOf(project) {
    const user = project.isRoot && project.workspace.declarerOf("typescript");
    if (!user) return [];
    // Where only a package has fndeco, `init` adds it to the root too.
    const fndeco = linkTo("fndeco", project);
    const own = project.json<Settings>(FILE);
    const tsdk = TSDK.map((key) => own[key]).find((value) => typeof value === "string");
    const isNative = isOnNativeCompiler(user);

    const settings = isNative ? forNative(own, tsdk, fndeco) : forClassic(own, tsdk, user);
    const missing = Object.entries(settings).filter(([key, value]) => own[key] !== value);
    const lines = missing.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
    const hasChosen = tsdk !== undefined && (!isNative || own[USE_NATIVE] === false);
    const vsix = `${fndeco}/editor/fndeco.vsix`;
    return [
      {
        tool: "VS Code",
        file: FILE,
        risk: "fails",
        cure: `Add these, and choose the workspace's TypeScript when asked:\n${lines.join(",\n")}`,
        edit: (text) =>
          missing.reduce((edited, [key, value]) => setJson(edited, [key], value), text),
        // Not everyone uses VS Code, and a file that has chosen its TypeScript can only be improved.
        isOptional: !project.has(FILE) || (hasChosen && missing.length > 0),
        note:
          "VS Code is right at first open only with fndeco's extension. If you do not have it yet:\n" +
          `  code --install-extension ${/^[\w./@-]+$/.test(vsix) ? vsix : `"${vsix}"`}`,
      },
    ];
  },
};

function forClassic(own: Partial<Settings>, tsdk: string | undefined, user: Project): Settings {
  if (tsdk !== undefined) return prompting(own, PROMPT[1]);
  const { root } = user.workspace;
  const link = linkTo("typescript", user);
  // A package that only forwards to another has no tsserver.
  const real = findTypeScript(user.folder);
  const folder =
    real && pathKey(real) !== pathKey(realPathOf(root.path(link))) ? root.name(real) : link;
  return { [TSDK[1]]: `${folder}/lib`, ...prompting(own, PROMPT[1]) };
}

/** VS Code itself gets the tsserver inside fndeco, and the extension TypeScript 7 gets `fndeco lsp`. */
function forNative(own: Partial<Settings>, tsdk: string | undefined, fndeco: string): Settings {
  const launcher = `${fndeco}/editor`;
  // This older setting also leads the extension to `fndeco lsp`, and has no tsserver to prompt for.
  if (tsdk === launcher && own[USE_NATIVE] !== false) return {};
  const classic = { [TSDK[0]]: `${fndeco}/dist/typescript/lib`, ...prompting(own, PROMPT[0]) };
  if (own[USE_NATIVE] === false) return classic;
  return { ...classic, [USE_NATIVE]: true, "typescript.native-preview.tsdk": launcher };
}

function prompting(own: Partial<Settings>, key: string): Settings {
  return PROMPT.some((each) => each in own) ? {} : { [key]: true };
}

/** From the workspace's root, and through the link: under pnpm the real folder has the version in its name. */
function linkTo(name: string, user: Project): string {
  const found = user.nearest([`node_modules/${name}/package.json`]);
  return found ? user.workspace.root.name(user.path(dirname(found))) : `node_modules/${name}`;
}
