// What a Vite build drops of a module whose decorated exports are not all used.
import { beforeAll, describe, expect, test } from "vitest";
import { bothTwins, TWINS } from "./support/twins.js";
import { startVite, viteProject } from "./support/vite.js";

const unused = (name, decorators, body = "") => `${decorators}
export function ${name}(n) {
  return "body of ${name}" + ${body || "n"};
}
`;

const DECORATORS = `export const registry = [];
/* @__NO_SIDE_EFFECTS__ */
export function quiet(fn) {
  return (...args) => fn(...args);
}
export const register = (fn) => registry[registry.push((...args) => fn(...args)) - 1];
export const retry = (options) => (console.log("options"), register);
export const app = { route: (path) => register };
`;

const HEAD = 'import { app, quiet, register, retry } from "../decorators";\n';

const PURE = "/* @__PURE__ */\n";
const MARKED = {
  one: unused("one", `${PURE}@register`),
  stacked: unused("stacked", `${PURE}@register\n@register`),
  withArguments: unused(
    "withArguments",
    `${PURE}@retry({ times: Math.max(1, Date.now()), at: new URL("a:b") })`,
  ),
  member: unused("member", `${PURE}@app.route(\`/\${app.prefix}\`)\n@retry(app.times)`),
  recursive: unused("recursive", `${PURE}@register`, "recursive(n - 1)"),
  ownName: unused("ownName", `${PURE}@app.route(ownName.name)`),
  Component: unused("Component", `${PURE}@register\n@register`),
  Routed: unused("Routed", `${PURE}@app.route(app.prefix)`),
  hashSign: unused("hashSign", "/*#__PURE__*/ @register"),
  arrow: `${PURE}@register\nexport const arrow = () => "body of arrow";\n`,
  inline: `export const inline = ${PURE}@register @register () => "body of inline";\n`,
  inlineCall: `export const inlineCall = ${PURE}@app.route(app.prefix) () => "body of inlineCall";\n`,
  members: `export const members = {
    ${PURE}@register method() { return "body of method"; },
    ${PURE}@retry(app.times) property: () => "body of property",
  };\n`,
  anonymous: `${PURE}@register\nexport default function () {\n  return "body of anonymous";\n}\n`,
};

const FILES = {
  "src/decorators.ts": DECORATORS,
  "src/marked/library.ts": `${HEAD}${Object.values(MARKED).join("")}${unused("used", `${PURE}@register`)}`,
  "src/marked/arrow.ts": `${HEAD}${PURE}@register\nexport default () => "body of default";\n`,
  "src/marked/main.ts": `import "./arrow";\nimport { used } from "./library";\nconsole.log(used.name, used(1));`,
  "src/held/main.ts": `let held;
    const bracket = (fn) => (held = (n) => "(" + fn(n) + ")");
    @bracket function count(n) { return n ? count(n - 1) : "end"; }
    console.log(held(1));`,
  ...bothTwins("src", {
    "library.ts": [
      HEAD,
      unused("plain", "@quiet"),
      unused("twice", "@quiet\n@quiet"),
      unused("recursive", "@quiet", "recursive(n - 1)"),
      unused("Component", "@quiet"),
      '@quiet\nexport const arrow = () => {\n  return "body of arrow";\n};\n',
      'export const inline = @quiet «() => "body of inline"»;\n',
      unused("registered", "@register"),
    ].join(""),
    "main.ts": `import "./library";
      import { registry } from "../decorators";
      console.log(JSON.stringify(registry.map((fn) => [fn.name, fn.length, fn(1)])));`,
  }),
};

describe.each([true, false])("with preserve: %s", (preserve) => {
  let project;
  const bodiesIn = (entry) => project.read(`dist/${entry}.js`).match(/(?<=body of )\w+/g);
  const printed = async (entry) => (await project.node(`dist/${entry}.js`)).stdout;

  beforeAll(async () => {
    const input = Object.fromEntries(
      [...TWINS, "marked", "held"].map((name) => [name, `src/${name}/main.ts`]),
    );
    project = viteProject({
      ...FILES,
      "vite.config.js": `import fndeco from "fndeco/vite";
        export default {
          plugins: [fndeco(${JSON.stringify({ preserve })})],
          build: { rolldownOptions: { checks: { pluginTimings: false }, input: ${JSON.stringify(input)}, output: { entryFileNames: "[name].js" } } },
        };`,
    });
    const built = await startVite(project, "build").exit;
    expect(built.status, built.stderr).toBe(0);
    expect(built.stderr).toBe("");
  });

  test("an unused function that is marked pure goes, and a used one stays", async () => {
    expect(bodiesIn("marked")).toEqual(["used"]);
    expect(await printed("marked")).toBe(`${preserve ? "used" : ""} body of used1\n`);
  });

  test("a function that its decorator registers stays", async () => {
    const wrapper = [preserve ? "registered" : "", preserve ? 1 : 0, "body of registered1"];
    expect(JSON.parse(await printed("decorated"))).toEqual([wrapper]);
  });

  test("a recursive function that only its decorator holds calls the decorated one", async () => {
    expect(await printed("held")).toBe("((end))\n");
  });

  if (preserve) return;
  test("an unused function goes where the hand-written call does", () => {
    expect(bodiesIn("hand")).not.toContain("plain");
    expect(bodiesIn("decorated")).toEqual(bodiesIn("hand"));
  });
});
