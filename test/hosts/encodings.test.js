// Sources that are not UTF-8. saved-files.test.js has UTF-16 under the compiler and the command.
import { describe, expect, test } from "vitest";
import { command, nativeProject, tsconfig } from "../cli/command.js";
import { createProject } from "../support/project.js";
import { build, buildAndRun, GREETING, printed, typeScriptProject } from "./support/build.js";

const ACCENTED = GREETING.replace('"hi"', '"hé"');
const WINDOWS_1252 = Buffer.from(ACCENTED, "latin1");
const warningAt = (path, place = "4:12") =>
  `fndeco: warning: ${path}:${place}: This file is not UTF-8, so the character here is read as ` +
  "U+FFFD. Save it as UTF-8.\n";

describe("Windows-1252", () => {
  test.each(["run", "print"])("fndeco %s warns, with the place", async (name) => {
    const project = createProject({ "main.ts": WINDOWS_1252 });
    expect(await project.node(command, name, "main.ts")).toMatchObject({
      status: 0,
      stderr: warningAt(project.path("main.ts")),
    });
  });

  test("so does fndeco tsc on TypeScript 7", async () => {
    const project = nativeProject({
      "tsconfig.json": tsconfig(),
      "src/main.ts": WINDOWS_1252,
      "src/globals.d.ts": "declare const console: { log(text: string): void };",
    });
    const stderr = warningAt(project.path("src/main.ts"));
    expect(await project.compile()).toMatchObject({ status: 0, stderr });
  });

  test.each(["Rollup with esbuild", "esbuild", "Rspack with SWC"])("so does %s", async (host) => {
    const project = typeScriptProject({ "main.ts": WINDOWS_1252 });
    expect((await build(project, host)).stderr).toBe(warningAt(project.path("main.ts")));
    expect(await printed(project)).toBe("h\uFFFD!\n");
  });

  test("a true U+FFFD is not taken for it", async () => {
    const sound = Buffer.from("\uFEFF// \uFFFD\r\n// \uFFFD");
    const project = createProject({
      "sound.ts": sound,
      // In UTF-8 this byte starts U+FFFD too.
      "mixed.ts": Buffer.concat([sound, Buffer.from("ï\n", "latin1")]),
    });
    expect((await project.node(command, "print", "sound.ts")).stderr).toBe("");
    expect((await project.node(command, "print", "mixed.ts")).stderr).toBe(
      warningAt(project.path("mixed.ts"), "2:5"),
    );
  });
});

describe("UTF-16", () => {
  const littleEndian = () => Buffer.from(`\uFEFF${ACCENTED}`, "utf16le");
  const project = () =>
    typeScriptProject({
      "main.ts": 'import "./little.js";\nimport "./big.js";',
      "little.ts": littleEndian(),
      "big.ts": littleEndian().swap16(),
    });

  test.each([
    "Vite 7",
    "Rollup with esbuild",
    "esbuild",
    "webpack with ts-loader",
    "Rspack with SWC",
  ])("%s reads a decorated file, in either byte order", async (host) => {
    expect(await buildAndRun(project(), host)).toBe("hé!\nhé!\n");
  });

  test.each(["Vite 8", "Rolldown"])("%s names the cause", async (host) => {
    const { errors } = await build(project(), host);
    expect(errors[0].message).toMatch(/(?:little|big)\.ts.*UTF-8/s);
  });
});
