// Tools that write `.d.ts` files read the sources from disk, where the compiler ignores a function's
// decorators. This finds such a tool in a build. The audit of what it wrote loads only if it is there.
import type { PluginBuild } from "esbuild";
import type { Plugin, PluginContext } from "rollup";
import { DECLARATIONS } from "../../../../transformer/text/file-kind.js";
import { metafilePaths } from "../metafile.js";
import { rollupError } from "../rollup-error.js";
import type { DeclarationAudit } from "./audit.js";
import { CURE_FOR_PARSER } from "./cure.js";
import { hasPlugin, isRunByBuilder, mayHaveDeclarationPlugin } from "./tools.js";

/** For Rollup, Rolldown and Vite. `auditCode` is the audit of the modules' JavaScript. */
export function declarationHooks(
  auditCode: (this: PluginContext, failure?: Error) => Promise<void>,
): Omit<Plugin, "name"> {
  const since = Date.now();
  let audit: DeclarationAudit | undefined;
  let mayDeclare = false;
  let declaresElsewhere = false;
  // rollup-plugin-dts 6.5, which unbuild runs, swaps each module for a stand-in for its types. So beside
  // it, the audit of the code waits to see whether the build makes any.
  let mayMakeNoCode = false;
  return {
    async buildEnd(failure) {
      if (!mayMakeNoCode) await auditCode.call(this, failure);
    },
    async generateBundle(_, bundle) {
      if (!mayMakeNoCode) return;
      const chunks = Object.values(bundle).filter(({ type }) => type === "chunk");
      if (chunks.some(({ fileName }) => !DECLARATIONS.test(fileName))) await auditCode.call(this);
    },
    buildStart({ plugins }) {
      mayMakeNoCode ||= hasPlugin(plugins, /^dts$/);
      // For CommonJS, tsdown 0.23 writes the declarations in another build, without the user's plugins.
      declaresElsewhere ||= hasPlugin(plugins, /^tsdown:/) || isRunByBuilder();
      mayDeclare ||= declaresElsewhere || mayHaveDeclarationPlugin(plugins);
      audit?.forgetSources();
    },
    writeBundle: {
      order: "post",
      sequential: true,
      async handler({ dir }) {
        if (!mayDeclare) return;
        const { DeclarationAudit } = await import("./audit.js");
        audit ??= new DeclarationAudit(since);
        if (declaresElsewhere) audit.runAtExit();
        audit.addBuild([...this.getModuleIds()], dir);
        const error = audit.run();
        if (error) this.error(rollupError(error));
      },
    },
    closeBundle(failure) {
      // Oxc, which generates declarations under `isolatedDeclarations`, names no cure of its own.
      if (mayDeclare && failure?.message.includes("Decorators are not valid here")) {
        this.warn(CURE_FOR_PARSER);
      }
    },
  };
}

/**
 * For esbuild, beside `auditEsbuild`, which asks for the metafile. tsup 9.0 writes declarations in a
 * thread that no plugin can see or wait for, so the audit runs as the process ends.
 */
export function declarationSetup(): (build: PluginBuild) => void {
  const since = Date.now();
  let audit: DeclarationAudit | undefined;
  return (build) => {
    const { plugins, define, outdir } = build.initialOptions;
    // tsup 9.0 defines this name (dist/index.js).
    if (!define?.TSUP_FORMAT && !isRunByBuilder() && !mayHaveDeclarationPlugin(plugins)) return;
    build.onEnd(async ({ metafile }) => {
      if (!metafile) return;
      const { DeclarationAudit } = await import("./audit.js");
      audit ??= new DeclarationAudit(since);
      const absolute = metafilePaths(build.initialOptions);
      audit.addBuild(Object.keys(metafile.inputs).map(absolute), outdir && absolute(outdir));
      audit.runAtExit();
    });
  };
}
