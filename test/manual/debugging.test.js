// What docs/troubleshooting.md says of breakpoints, through Node's inspector.
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject, root } from "../support/project.js";
import { blocksOf } from "./pages.js";

/** Sets a breakpoint through the source map, as a debugger does, and prints where it stops. */
const DEBUGGER = `import { Session } from "node:inspector";
import { SourceMap } from "node:module";

const session = new Session();
session.connect();
let script;
session.on("Debugger.scriptParsed", ({ params }) => {
  if (params.url.endsWith("/half.ts")) script = params;
});
session.post("Debugger.enable");
const { half } = await import("./half.ts");

const payload = JSON.parse(Buffer.from(script.sourceMapURL.split(",")[1], "base64"));
const map = new SourceMap(payload);
const lines = payload.sourcesContent[0].split("\\n");
const textAt = (place) => lines[map.findEntry(place.lineNumber, place.columnNumber).originalLine].trim();
const { scriptId } = script;
session.post("Debugger.getPossibleBreakpoints", { start: { scriptId, lineNumber: 0 } }, (_, { locations }) => {
  const location = locations.find((place) => textAt(place) === "return n / 2;");
  session.post("Debugger.setBreakpoint", { location });
});
session.on("Debugger.paused", ({ params }) => {
  for (const { functionName, location } of params.callFrames.slice(0, 2)) {
    console.log(functionName + ": " + textAt(location));
  }
});
half(4);
`;

test("a breakpoint in the body stops there, below its wrapper", async () => {
  const { code } = blocksOf("docs/troubleshooting.md").find(
    ({ fileName }) => fileName === "half.ts",
  );
  const project = createProject({ "half.ts": code, "debugger.js": DEBUGGER });
  expect(
    await project.node(join(root, "dist/src/cli/main.js"), "run", "debugger.js"),
  ).toMatchObject({
    stdout: "half: return n / 2;\nhalf: return (n: number) => fn(n) * 2;\n",
    stderr: "",
  });
});
