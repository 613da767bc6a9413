// ava, which starts Node with the arguments in its config.
import { placeIn } from "../edit/place.js";
import { Source } from "../edit/source.js";
import { asArray, findOrAdd, objectsOf } from "../edit/values.js";
import { dropsIf, metIf, type Stack } from "../need.js";
import { moduleNames } from "../project.js";
import { settingsIn, settingsTextOf } from "../tool-settings.js";
import { REGISTER } from "./node-runs.js";

const FLAG = `--import=${REGISTER}`;

export const ava: Stack = {
  programs: ["ava"],
  needsOf(project) {
    const files = project.configsOf(["ava"], moduleNames("ava.config"), ["--config"]);
    if (project.manifest.ava) files.push("package.json");
    return files.flatMap((file) => {
      const settings = settingsTextOf(project, file, "ava");
      const cure = `Put fndeco last in "nodeArguments", after tsx or in the place of another loader:\n"${FLAG}"`;
      const need = {
        tool: "ava",
        file,
        risk: dropsIf(/transform-types|transpile-only/.test(settings)),
        cure,
      };
      if (/\bcompile["']?:\s*["']tsc/.test(settings) && !project.patchesCompiler) {
        return { ...need, cure: 'Set "compile" to false, and run "fndeco tsc" before it.' };
      }
      // With these it runs what a compiler has written, or JavaScript as it is.
      if (/\brewritePaths\b/.test(settings) || !/\b[cm]?tsx?\b|fndeco/.test(settings)) return [];
      const hasOtherLoader = /ts-node|swc|esbuild|tsimp|\brequire["']?:[^\]]*tsx/.test(settings);
      const edit = hasOtherLoader
        ? metIf(settings.includes(REGISTER))
        : (text: string) => withFlag(file, text);
      return { ...need, edit };
    });
  },
};

function withFlag(file: string, text: string): string {
  const source = new Source(file, text);
  for (const config of objectsOf(source, settingsIn(source, "ava"))) {
    const found = findOrAdd(source, config, ["nodeArguments"], `[${source.quote(FLAG)}]`);
    const list = found && asArray(source, found);
    const written = list ? source.textOf(list) : "";
    if (list && written.lastIndexOf(REGISTER) <= written.lastIndexOf("tsx")) {
      placeIn(source, source.listOf(list), source.quote(FLAG), "last");
    }
  }
  return source.toString();
}
