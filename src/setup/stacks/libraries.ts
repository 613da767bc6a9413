// tsup and tsdown.
import { isWithin } from "../../../transformer/project/files.js";
import { pluginNeed, type Bundler } from "../bundler.js";
import { shownImport } from "../edit/imports.js";
import { importsOf } from "../follow.js";
import { dropsIf, LeftToUser, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";

export const libraries: Stack = {
  programs: ["tsup", "tsup-node", "tsdown"],
  needsOf(project) {
    // With this option tsup 9 gives each file to SWC, ahead of any plugin. Ours can only stop the build.
    const usesSwc = project.compilerOptions().emitDecoratorMetadata;
    const module = "fndeco/esbuild";
    const path = ["esbuildPlugins"];
    const tsup = needsOf(project, { tool: "tsup", module, path, risk: dropsIf(usesSwc) });
    if (usesSwc && tsup.length > 0) {
      tsup.push({
        tool: "tsup with emitDecoratorMetadata",
        file: "tsconfig.json",
        risk: dropsIf(tsup.some(({ file }) => !importsOf(project.read(file)).includes(module))),
        cure: 'Turn that option off, or compile with "fndeco tsc".',
      });
    }
    return [
      ...tsup,
      ...declarationNeeds(project, tsup),
      ...needsOf(project, { tool: "tsdown", module: "fndeco/rolldown", risk: "fails" }),
    ];
  },
};

/** Some ways to write declarations read the sources from disk, and stop at any decorator. */
function declarationNeeds(project: Project, tsup: Need[]): Need[] {
  const settings = [
    ...tsup.map(({ file }) => project.read(file)),
    project.read("tsup.config.json"),
    JSON.stringify(project.manifest.tsup),
    ...project.runs("tsup").flatMap(({ args }) => args),
  ].join(" ");
  const isOldTsup = parseInt(project.installedVersion("tsup") ?? "") < 9;
  const isByTsup =
    isOldTsup && /--dts|\bdts["']?:(?!\s*false)/.test(settings) && !project.patchesCompiler;
  const isByOxc =
    project.compilerOptions().isolatedDeclarations &&
    project.runs("tsdown", "obuild").some(({ args }) => !args.includes("--no-dts")) &&
    !/\bdts:\s*false/.test(
      ["tsdown.config", "build.config"]
        .flatMap(moduleNames)
        .map((file) => project.read(file))
        .join(),
    );
  if (!isByTsup && !isByOxc) return [];
  const patch = isByTsup ? 'Run "ts-patch install" in "prepare", or turn' : "Turn";
  return [
    {
      tool: isByTsup ? "tsup's declarations" : "Isolated declarations",
      file: "package.json",
      risk: "fails",
      cure: `${patch} "dts" off and run this after the bundler:\nfndeco tsc --declaration --emitDeclarationOnly --noEmit false --outDir dist`,
      reaches: (path) => isWithin(project.folder, path),
    },
  ];
}

function needsOf(project: Project, bundler: Bundler): Need[] {
  const { tool } = bundler;
  const programs = [tool, `${tool}-node`];
  const configs = project.configsOf(programs, moduleNames(`${tool}.config`));
  if (configs.length > 0) return configs.map((file) => pluginNeed(project, file, bundler));
  const isRun = project.runs(...programs).length > 0;
  if (!isRun && !project.dependsOn(tool)) return [];
  // These tools look for a config in the folders above too, and a new one would hide that.
  const above = project.manifest[tool] ? undefined : project.nearest(moduleNames(`${tool}.config`));
  if (above && project.owns(above)) return [pluginNeed(project, above, bundler)];
  const need = {
    ...pluginNeed(project, project.newModule(`${tool}.config`), bundler),
    isOptional: !isRun,
  };
  const json =
    project.first([`${tool}.config.json`]) ?? (project.manifest[tool] ? "package.json" : undefined);
  if (!json) return [need];
  return [{ ...need, edit: (text) => (text ? need.edit!(text) : basedOn(project, json, bundler)) }];
}

/** A config that reads the settings which are written as JSON, since it hides them from the tool. */
function basedOn(
  project: Project,
  json: string,
  { tool, module, path = ["plugins"] }: Bundler,
): string {
  try {
    JSON.parse(project.read(json));
  } catch {
    throw new LeftToUser(`${json} is not plain JSON, so move its settings here`);
  }
  const isManifest = json === "package.json";
  const isList = Array.isArray(isManifest ? project.manifest[tool] : project.json(json));
  const config = (name: string): string => `{ ...${name}, ${path[0]}: [fndeco()] }`;
  return `import { readFileSync } from "node:fs";
${shownImport({ module, name: "fndeco" })}

const ${isManifest ? `{ ${tool} }` : tool} = JSON.parse(readFileSync("${json}", "utf8"));

export default ${isList ? `${tool}.map((each) => (${config("each")}))` : config(tool)};
`;
}
