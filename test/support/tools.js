// The tools that a machine may lack, and what their cases do then.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { CODE_SERVER } from "../../scripts/code-server.js";
import { receiptOf } from "../../scripts/downloads.js";
import { NODE_VERSIONS, nodePathOf } from "../../scripts/nodes.js";
import { WINE } from "../../scripts/wine.js";

const BROWSERS = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

const onPath = (names) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export const chromium = {
  path: process.env.CHROMIUM_PATH || onPath(BROWSERS),
  advice: "No Chromium found. Put it on PATH, or set CHROMIUM_PATH.",
  isRequired: Boolean(process.env.CHROMIUM_PATH),
};

export const neovim = {
  path: onPath(["nvim"]),
  advice: "No Neovim found. Put nvim 0.7 or later on PATH.",
};

export const codeServer = {
  path: receiptOf(CODE_SERVER),
  advice: "No code-server. `npm run test:vscode` installs it from conda-forge, with micromamba.",
};

export const wine = {
  path: receiptOf(WINE),
  advice: "No Wine. On Debian, `npm run test:windows` installs it, with apt and micromamba.",
};

const nodeOf = (version) => ({
  version,
  path: nodePathOf(version),
  advice: `No Node ${version}. \`npm run test:all\` installs it from conda-forge, if micromamba is on PATH.`,
});

export const node20 = nodeOf(NODE_VERSIONS[20]);
export const node22 = nodeOf(NODE_VERSIONS[22]);
export const node24 = nodeOf(NODE_VERSIONS[24]);
export const node26 = nodeOf(NODE_VERSIONS[26]);

/** The condition for `skipIf`. It throws in CI, and where the tool ought to be there. */
export function lacks({ path, advice, isRequired }, env = process.env) {
  if (path && existsSync(path)) return false;
  if (isRequired || (env.CI && env.CI !== "false")) throw new Error(advice);
  console.warn(advice);
  return true;
}
