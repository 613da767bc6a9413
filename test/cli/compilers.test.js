// What `init` and `doctor` are told of a project's compilers. Real installs are in test/install*.
import { expect, test } from "vitest";
import { findCompilerProblem } from "../../dist/transformer/native/unavailable.js";
import { compilerOf } from "../../dist/transformer/project/compilers.js";
import { createProject } from "../support/project.js";

/** Each package is a name, a version and a command, by the name that it is listed under. */
function packageAt(folder, packages) {
  const manifests = Object.entries(packages).map(([listed, [name, version, command]]) => [
    `${folder}/node_modules/${listed}/package.json`,
    { name, version, bin: { [command]: `bin/${command}` } },
  ]);
  const devDependencies = Object.fromEntries(Object.keys(packages).map((name) => [name, "*"]));
  return { [`${folder}/package.json`]: { devDependencies }, ...Object.fromEntries(manifests) };
}

const PREVIEW = {
  "@typescript/native-preview": ["@typescript/native-preview", "7.0.0-dev.1", "tsgo"],
};
const native = (version) => ({ "@typescript/native": ["typescript", version, "tsc"] });

test("in a workspace, the nearest package that has a compiler decides", () => {
  const { path } = createProject({
    ...packageAt(".", native("7.0.2")),
    ...packageAt("own", { typescript: ["typescript", "5.9.3", "tsc"] }),
    ...packageAt("none", {}),
  });
  expect(compilerOf(path("own"), "tsc")).toMatchObject({ version: "5.9.3", problem: undefined });
  expect(compilerOf(path("none"), "tsc")).toMatchObject({
    dependency: "@typescript/native",
    isNative: true,
    problem: expect.stringContaining('"npm install -D @typescript/native@npm:typescript@7"'),
  });
});

test("tsgo can be driven only where a released TypeScript 7 stands in for the preview", () => {
  const { path } = createProject({
    ...packageAt("preview", PREVIEW),
    ...packageAt("both", { ...PREVIEW, ...native("7.1.2") }),
  });
  expect(compilerOf(path("."), "tsgo")).toBeUndefined();
  expect(findCompilerProblem(path("preview"), "tsgo", [])).toContain(
    "7.0.0-dev.1 is not supported",
  );
  expect(compilerOf(path("both"), "tsgo")).toMatchObject({ version: "7.1.2", problem: undefined });
});

test("a flag that the native driver refuses is a problem", () => {
  const { folder } = createProject(packageAt(".", native("7.1.2")));
  const problemOf = (...args) => findCompilerProblem(folder, "tsc", args);
  expect(problemOf("-b", "--explainfiles")).toContain("--explainFiles is not available");
  expect(problemOf("--noEmit", "--diagnostics", "false")).toBeUndefined();
});
