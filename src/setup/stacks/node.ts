// What runs TypeScript on Node with no build. Ours takes its place, which is the user's choice.
import { dropsIf, metIf, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";

const CURE = 'Run the file with "fndeco run FILE" or "node --import fndeco/register FILE".';
const RUNNER_CONFIGS = [
  ...["nodemon.json", ".mocharc.json", ".mocharc.yml", ".mocharc.yaml"],
  ...moduleNames(".mocharc"),
];

export const node: Stack = (project) => {
  const settings = [
    ...Object.values(project.scripts),
    ...RUNNER_CONFIGS.map((file) => project.read(file)),
  ].join("\n");
  const need = (tool: string, drops: unknown): Need => ({
    tool,
    file: "package.json",
    risk: dropsIf(drops),
    cure: CURE,
  });
  const needs: Need[] = [];

  // Jest needs ts-node for a config in TypeScript, and gives it no other file.
  const isForJest = project.first(["jest.config.ts", "jest.config.cts"]);
  if (/\bts-node/.test(settings) || (project.dependsOn("ts-node") && !isForJest)) {
    needs.push(need("ts-node", skipsTypeCheck(project, settings)));
  }
  if (project.dependsOn("tsx") || /(?<![\w.,{|*-])tsx(?![\w,}|-])/.test(settings)) {
    needs.push(need("tsx", false));
  }

  const runs = project.runs("node").map(({ args }) => args.join(" "));
  const isOurs = (line: string) => line.includes("fndeco/register");
  const plain = runs.filter(
    (line) =>
      /\.[cm]?ts(?: |$)|-(?:strip|transform)-types/.test(line) &&
      !isOurs(line) &&
      !/\bts-node|[ =]tsx\b/.test(line),
  );
  const usesOurs =
    runs.some(isOurs) || project.runs("fndeco").some(({ args }) => args[0] === "run");
  if (plain.length > 0 || usesOurs) {
    const drops = plain.some((line) => line.includes("--experimental-transform-types"));
    needs.push({ ...need("Node", drops), edit: metIf(plain.length === 0) });
  }
  return needs;
};

function skipsTypeCheck(project: Project, settings: string): boolean {
  type Config = { "ts-node": { transpileOnly?: boolean; swc?: boolean } | null };
  const own = project.json<Config>("tsconfig.json")["ts-node"];
  const flag =
    /transpile-only|TS_NODE_TRANSPILE_ONLY|ts-node\S* (?:[^&|;\n]* )?(?:-T|--swc|--transpileOnly)\b/;
  return Boolean(own?.transpileOnly || own?.swc) || flag.test(settings);
}
