import { flagValue } from "../commands.js";
import { dropsIf, metIf, type Stack } from "../need.js";

interface Config {
  compilerOptions: { builder?: string | { type?: string }; webpack?: boolean } | null;
}

export const nest: Stack = {
  programs: ["nest"],
  needsOf(project) {
    const config = project.first(["nest-cli.json", ".nest-cli.json"]);
    if (!config && project.runs("nest").length === 0) return [];
    const builder = config && project.json<Config>(config).compilerOptions?.builder;
    const builders = [
      typeof builder === "object" ? builder?.type : builder,
      ...project.runs("nest").map((command) => flagValue(command, "-b", "--builder")),
    ];
    const usesSwc = builders.includes("swc");
    const patch = 'install ts-patch, and add this to the scripts:\n"prepare": "ts-patch install"';
    return [
      {
        tool: usesSwc ? "Nest with SWC" : "Nest",
        file: config ?? "package.json",
        risk: dropsIf(usesSwc),
        cure: usesSwc
          ? `Take the tsc builder, ${patch}`
          : `Nest loads the compiler itself, so ${patch}`,
        edit: metIf(!usesSwc && project.patchesCompiler),
      },
    ];
  },
};
