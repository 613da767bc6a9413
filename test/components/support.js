import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { command } from "../cli/command.js";
import { eventually, USER_ENV } from "../hosts/support/build.js";

/** `loud` changes a result, `counted` a type, and `eager` calls a function while it decorates it. */
export const DECORATORS = `export const loud = (fn: () => string) => () => \`\${fn()}!\`;
export const counted = (fn: () => string) => () => fn().length;
export const eager = (fn: (n: number) => number) => (fn(2), (n: number) => fn(n) + 100);
`;

export const fndeco = (project, ...args) =>
  project.run(process.execPath, [command, ...args], { env: USER_ENV });

export const vite = (project, ...args) =>
  project.start(process.execPath, ["node_modules/vite/bin/vite.js", ...args], { env: USER_ENV });

export async function serve(project) {
  const server = vite(project, "--host", "127.0.0.1", "--port", "0");
  const url = await eventually(() => server.output.match(/http:\/\/127\.0\.0\.1:\d+\//)[0]);
  return { url, output: () => server.output, stop: () => (server.child.kill(), server.exit) };
}

/** Where `word` first stands in `text`. Both count from one. */
export function placeOf(text, word) {
  if (!text.includes(word)) throw new Error(`No ${word} in:\n${text}`);
  const before = text.slice(0, text.indexOf(word)).split("\n");
  return { line: before.length, column: before.at(-1).length + 1 };
}

/** Where a map says that a word of the output comes from, and the text of that source. */
export function traced(code, map, word) {
  const { line, column } = placeOf(code, word);
  const tracer = new TraceMap(map);
  const found = originalPositionFor(tracer, { line, column: column - 1 });
  const text = tracer.sourcesContent[tracer.resolvedSources.indexOf(found.source)];
  return { line: found.line, column: found.column + 1, text };
}

export const inlineMapOf = (code) =>
  JSON.parse(Buffer.from(code.split("base64,").at(-1), "base64").toString());
