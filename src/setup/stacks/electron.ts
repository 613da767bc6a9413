// electron-vite and vite-plugin-electron, which run a Vite build for each of Electron's processes.
import type TS from "typescript";
import { pluginNeed } from "../bundler.js";
import { bindingOf } from "../edit/imports.js";
import { nodesIn, ts, type Source } from "../edit/source.js";
import { exportOf, objectsOf, propertyOf } from "../edit/values.js";
import { importsOf } from "../follow.js";
import type { Stack } from "../need.js";
import { moduleNames } from "../project.js";

const VITE = { module: "fndeco/vite", risk: "fails" } as const;

/** Where an entry has its plugins, for each of the plugin's modules. */
const PATHS = new Map([
  ["vite-plugin-electron", ["vite", "plugins"]],
  ["vite-plugin-electron/simple", ["vite", "plugins"]],
  ["vite-plugin-electron/multi-env", ["plugins"]],
]);

export const electron: Stack = {
  programs: ["electron-vite"],
  needsOf(project) {
    const own = project.configsOf(["electron-vite"], moduleNames("electron.vite.config"));
    const ofProcesses = own.map((file) =>
      pluginNeed(project, file, {
        ...VITE,
        tool: "electron-vite's main, preload and renderer",
        configsIn: (source) => partsOf(source, exportOf(source), ["main", "preload", "renderer"]),
      }),
    );
    const ofEntries = project.configsOf(["vite"], moduleNames("vite.config")).flatMap((file) =>
      importsOf(project.read(file))
        .filter((module) => PATHS.has(module))
        .map((module) =>
          pluginNeed(project, file, {
            ...VITE,
            tool: "vite-plugin-electron's entries",
            path: PATHS.get(module),
            configsIn: (source) => entriesIn(source, module),
          }),
        ),
    );
    return [...ofProcesses, ...ofEntries];
  },
};

/** Only the processes that the config has: adding one would make the tool build it. */
function partsOf(source: Source, config: TS.Node, keys: string[]): TS.Node[] {
  return objectsOf(source, config).flatMap((object) =>
    keys.flatMap((key) => propertyOf(source, object, key) ?? []),
  );
}

/** The plugin builds each with a Vite of its own, which takes none of the outer plugins. */
function entriesIn(source: Source, module: string): TS.Node[] {
  const entries = nodesIn(source.file, ts.isCallExpression).flatMap((call) => {
    const callee = bindingOf(call.expression);
    const [options] = call.arguments;
    if (callee?.module !== module || !options) return [];
    if (module.endsWith("/simple") || callee.name === "electronSimple") {
      return partsOf(source, options, ["main", "preload"]);
    }
    return callee.name === "default" ? [options] : [];
  });
  if (entries.length === 0) throw source.refusal(0, "it has no call of the plugin with entries");
  return entries;
}
