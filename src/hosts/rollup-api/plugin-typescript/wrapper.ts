// @rollup/plugin-typescript reads the project from disk and serves finished JavaScript from its
// `load` hook, so no `transform` hook ever sees a decorator. We wrap it, compile decorated files a
// second time, and correct its diagnostics and declarations. All else stays the plugin's work.
// This follows its dist/es/index.js of 12.3. Under another name it goes unwrapped, and the audit fails.
import { dirname } from "node:path";
import type { Plugin, PluginContext, RollupLog, SourceDescription } from "rollup";
import { mayHaveDecorators } from "../../../../transformer/syntax/at-sign.js";
import { readIfPresent } from "../../../../transformer/project/read-source.js";
import { loadProjectTypeScript } from "../../../../transformer/project/typescript.js";
import type { Settings } from "../../shared/options.js";
import { rethrow } from "../../shared/rollup-error.js";
import type { TextAsset } from "./declarations.js";
import { withParsableFiles } from "./parsable.js";
import type { SecondCompiler } from "./second-compiler.js";

export interface TypeScriptPlugin extends Plugin {
  buildStart(this: PluginContext, options: unknown): void;
  load(this: PluginContext, id: string): Promise<SourceDescription | null>;
  buildEnd(this: PluginContext, error?: Error): void;
  generateBundle(
    this: PluginContext,
    output: { dir?: string; file?: string },
    ...rest: unknown[]
  ): Promise<void>;
}

/** The diagnostics of one run of the plugin's compiler. */
interface Report {
  logs: RollupLog[];
  /** Under `noEmitOnError`, the plugin fails the build and emits nothing. */
  isFatal: boolean;
  /** A file with "Decorators are not valid here". Without one, the report is true as it is. */
  decoratedFile?: string;
}

const OPTIONS_IGNORED: RollupLog = {
  pluginCode: "FNDECO_NO_EMIT_ON_ERROR",
  message:
    'Under "noEmitOnError", fndeco compiles every file from the tsconfig, so compiler options and ' +
    '"transformers" in typescript({ … }) have no effect. Pass typescript({ noEmitOnError: false }), ' +
    "or use ts-patch: see docs/hosts.md in the fndeco package.",
};

export function wrap(plugin: TypeScriptPlugin, settings: Settings): TypeScriptPlugin {
  let compiler: Promise<SecondCompiler> | undefined;
  const secondCompiler = (): Promise<SecondCompiler> =>
    (compiler ??= import("./second-compiler.js").then(
      ({ SecondCompiler }) => new SecondCompiler(settings.preserve),
    ));

  let report: Report | undefined;
  let isReporting = false;
  /** Whether only decorators may have kept the plugin from emitting. */
  let isStopped = false;

  /** Keeps a diagnostic back, so that `release` can correct it first. */
  function hold(log: RollupLog, isFatal: boolean): void {
    // One run reports all its diagnostics at once, and replaces those of the run before.
    if (!isReporting || !report) report = { logs: [], isFatal: false };
    isReporting = true;
    queueMicrotask(() => (isReporting = false));
    report.logs.push(log);
    report.isFatal ||= isFatal;
    if (log.pluginCode === "TS1206") report.decoratedFile ??= log.loc?.file;
    isStopped = report.isFatal && report.decoratedFile !== undefined;
  }

  async function release(context: PluginContext, canFail: boolean): Promise<void> {
    if (!report) return;
    const { logs, isFatal, decoratedFile } = report;
    report = undefined;
    const corrected = decoratedFile
      ? (await secondCompiler()).correctDiagnostics(logs, decoratedFile)
      : logs;
    for (const log of corrected) {
      if (isFatal && canFail) context.error(log);
      else context.warn(log);
    }
    // The plugin does not show whether it was given options, so this is said in any case.
    if (isFatal && decoratedFile) context.warn({ ...OPTIONS_IGNORED });
  }

  /** What the plugin emitted for `id`. Undefined for a file that its own filter leaves out. */
  async function emittedBy(
    context: PluginContext,
    id: string,
    watch: (id: string) => void,
  ): Promise<SourceDescription | null | undefined> {
    // The plugin watches each file that its filter takes, and shows that filter in no other way.
    let isTaken = false;
    const addWatchFile = (path: string): void => {
      isTaken = true;
      watch(path);
    };
    const emitted = await plugin.load.call(override(context, { addWatchFile }), id);
    return emitted ?? (isTaken ? null : undefined);
  }

  return {
    ...plugin,

    async buildStart(options) {
      (await compiler)?.reset();
      const holding = (level: "warn" | "error") => (log: RollupLog | string) =>
        typeof log === "object" && log.loc ? hold(log, level === "error") : this[level](log);
      const context = override(this, { warn: holding("warn"), error: holding("error") });
      const ts = loadProjectTypeScript(process.cwd());
      withParsableFiles(ts, () => plugin.buildStart.call(context, options));
    },

    async load(id) {
      const emitted = await emittedBy(this, id, (path) => this.addWatchFile(path));
      if (!report?.decoratedFile) await release(this, true);
      const text = emitted === undefined ? undefined : readIfPresent(id);
      if (text === undefined) return emitted ?? null;
      const mayBeDecorated = mayHaveDecorators(text);
      if (!mayBeDecorated && !isStopped) return emitted ?? null;

      const second = await secondCompiler();
      try {
        const isDecorated = mayBeDecorated && second.isDecorated(id, text);
        if (isStopped) return second.compileUnemitted(id, text) ?? null;
        if (!emitted || !isDecorated || !settings.includes(id)) return emitted ?? null;
        return second.recompile(id, text, emitted.code) ?? emitted;
      } catch (error) {
        rethrow(this, error);
      }
    },

    async buildEnd(error) {
      plugin.buildEnd.call(this, error);
      await release(this, !error);
    },

    async generateBundle(output, ...rest) {
      const second = await compiler;
      if (!second) return plugin.generateBundle.call(this, output, ...rest);
      const assets: TextAsset[] = [];
      const folder = output.dir ?? (output.file && dirname(output.file));
      if (!isStopped) {
        const emitFile = (asset: TextAsset): void => void assets.push(asset);
        await plugin.generateBundle.call(override(this, { emitFile }), output, ...rest);
        second.correctDeclarations(assets);
      } else if (folder) {
        for (const path of second.sources()) {
          const isTaken = (await emittedBy(this, path, () => {})) !== undefined;
          if (isTaken) assets.push(...second.declarationsOf(path, folder));
        }
      }
      for (const asset of assets) this.emitFile(asset);
    },
  };
}

function override(context: PluginContext, methods: Record<string, unknown>): PluginContext {
  return new Proxy(context, {
    get(target, key: string) {
      const value: unknown = methods[key] ?? Reflect.get(target, key);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
}
