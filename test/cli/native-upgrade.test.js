// What `fndeco tsc` does on a TypeScript 7 that is newer than the tested one, or whose API has changed.
import { expect, test } from "vitest";
import { versionOfPackage } from "../../dist/transformer/project/packages.js";
import { NEWEST_TYPESCRIPT } from "../../dist/transformer/project/tested-versions.js";
import { createProject, installed } from "../support/project.js";
import { alteredTypeScript } from "./altered-typescript.js";
import { command, tsconfig } from "./command.js";

const MAIN = `const twice = (fn: () => number) => () => fn() * 2;
@twice
function one() { return 1; }
export default one();
`;

async function compileOn(alteration, source = MAIN) {
  const project = createProject(
    { "tsconfig.json": tsconfig(), "src/main.ts": source },
    { packages: { typescript: alteredTypeScript(alteration) } },
  );
  return { project, ...(await project.node(command, "tsc")) };
}

test("the newest tested version is the one that the tests run", () => {
  const version = versionOfPackage(installed("typescript", "typescript-7"));
  expect(version.split(".", 2).join(".")).toBe(NEWEST_TYPESCRIPT);
});

test.each([
  ["7.1.99", /^$/],
  ["7.10.0-dev.1", /^fndeco: warning: TypeScript 7\.10\.0-dev\.1 is newer than 7\.1, .*\n$/],
])("%s builds, and only a later minor version gets a warning", async (version, warning) => {
  const { project, status, stdout, stderr } = await compileOn({ version });
  expect(stderr).toMatch(warning);
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  const run = 'import("./out/main.js").then((main) => console.log(main.default))';
  expect((await project.node("--eval", run)).stdout).toBe("2\n");
});

test.each(["buildOptions", "compilerOptions"])(
  "a builder that no longer reads %s is refused before it writes",
  async (field) => {
    const alter = `(method, params, send) =>
      send(method === "createBuildOrchestrator" ? { ...params, ${field}: undefined } : params)`;
    const { project, status, stderr } = await compileOn({ alter });
    expect(stderr).toBe(
      `fndeco: the builder of this TypeScript does not read "${field}", so fndeco cannot drive it. ` +
        "Install TypeScript 7.1, or a newer fndeco.\n",
    );
    expect(status).toBe(1);
    expect(project.exists("out")).toBe(false);
  },
);

test.each(["status", "diagnostics"])("a builder that gives no %s fails the run", async (field) => {
  const alter = `(method, params, send) =>
    method === "build" ? { ...send(params), ${field}: undefined } : send(params)`;
  const { status, stderr } = await compileOn({ alter }, `${MAIN}const wrong: string = one();\n`);
  expect(stderr).toContain(`the builder of this TypeScript gives no "${field}"`);
  expect(status).toBe(1);
});
