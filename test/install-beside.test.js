// Installing fndeco with npm changes none of a project's tools, however old or new they are.
import { beforeAll, expect, test } from "vitest";
import { newProject, pack, PRINTED, succeed } from "./support/package.js";

const npm = (project, ...args) =>
  succeed(project, "npm", ...args, "--prefer-offline", "--no-audit", "--ignore-scripts");
const npx = (project, ...args) => succeed(project, "npx", "--no", "--", ...args);
const listing = (devDependencies, files) =>
  newProject({ "package.json": { type: "module", devDependencies }, ...files });

let tarball;
beforeAll(async () => {
  tarball = await pack();
});

test("old tools keep their versions, though their ranges allow newer ones", async () => {
  const old = {
    vite: "5.4.21",
    rollup: "2.79.2",
    esbuild: "0.16.17",
    eslint: "8.57.1",
    typescript: "5.4.5",
  };
  // npm goes by the name and the version, so the large tools are stood in for.
  const large = { next: "16.1.0-canary.1", jest: "29.5.0" };
  const project = listing({ ...old, next: "file:next", jest: "file:jest" });
  for (const [name, version] of Object.entries(large)) {
    project.write({ [`${name}/package.json`]: { name, version } });
  }
  await npm(project, "install", "--package-lock-only");
  const manifest = JSON.parse(project.read("package.json"));
  for (const name in old) manifest.devDependencies[name] = `>=${old[name]}`;
  project.write({ "package.json": manifest });
  await npm(project, "install", "--package-lock-only", tarball);

  const { packages } = JSON.parse(project.read("package-lock.json"));
  const locked = Object.keys(old).map((name) => [name, packages[`node_modules/${name}`].version]);
  expect(Object.fromEntries(locked)).toEqual(old);
  expect(packages).toHaveProperty(["node_modules/fndeco"]);
});

test("a TypeScript 4.9 that another package brings stays the tsc, and old tools go on working", async () => {
  const project = listing(
    { shared: "file:shared", prettier: "2.8.8", oxlint: "1.58.0" },
    {
      ".npmrc": "install-links=true\n",
      "shared/package.json": {
        name: "shared",
        version: "1.0.0",
        dependencies: { typescript: "^4.9.5" },
      },
      ".prettierrc.json": { plugins: ["fndeco/prettier"] },
      "plain.ts": "export const a  =  1",
      "src/data.json": "7",
      "src/data.ts": 'import data from "./data.json" with { type: "json" };\nconsole.log(data);',
    },
  );
  await npm(project, "install", tarball);
  expect(await npx(project, "tsc", "--version")).toBe("Version 4.9.5\n");
  expect(await npx(project, "fndeco", "run", "src/main.ts")).toBe(PRINTED);
  // 4.9 cannot parse this one.
  expect(await npx(project, "fndeco", "run", "src/data.ts")).toBe("7\n");

  expect(await project.run("npx", ["prettier", "plain.ts"])).toMatchObject({
    status: 0,
    stdout: "export const a = 1;\n",
    stderr: "fndeco: warning: Prettier 2.8.8 is not supported. Install Prettier 3.0 or later.\n",
  });
  expect(await project.run("npx", ["fndeco", "oxlint", "plain.ts"])).toMatchObject({
    status: 0,
    stderr: "fndeco: warning: oxlint 1.58.0 is not supported. Install oxlint 1.67 or later.\n",
  });
});

test("a project without TypeScript gets no tsc, and fndeco tsc builds it", async () => {
  const project = listing({});
  await npm(project, "install", tarball);
  expect(project.exists("node_modules/.bin/tsc")).toBe(false);
  await npx(project, "fndeco", "tsc", "--skipLibCheck");
  expect(await succeed(project, "node", "dist/main.js")).toBe(PRINTED);
});

test("where tsc is the 6 behind the thin package, fndeco tsc runs that, and fndeco tsgo the 7", async () => {
  // npm links the first by name of those that have a `tsc`, which here is @typescript/old.
  const project = listing({
    typescript: "npm:@typescript/typescript6@^6.0.2",
    "typescript-7": "npm:typescript@~7.1.2",
  });
  await npm(project, "install", tarball);
  const version = await npx(project, "tsc", "--version");
  expect(version).toMatch(/^Version 6\./);
  expect(await npx(project, "fndeco", "tsc", "--version")).toBe(version);
  expect(await npx(project, "fndeco", "tsgo", "--version")).toMatch(/^Version 7\./);
  for (const command of ["tsc", "tsgo"]) {
    await npx(project, "fndeco", command, "--skipLibCheck", "--outDir", command);
    expect(await succeed(project, "node", `${command}/main.js`)).toBe(PRINTED);
  }
});
