// The builds that are compared. Each takes a shape of workload, and makes a project and its command.
// A baseline builds the workload wrapped by hand, with no plugin.
import { join } from "node:path";
import { createNextApp, TURBOPACK_ROOT } from "../test/frameworks/next-app.js";
import { createProject, installed, root } from "../test/support/project.js";
import { workload } from "./workload.js";

const FNDECO_TSC = [join(root, "dist/src/cli/main.js"), "tsc"];
const OPTIONS = { target: "es2022", strict: true, skipLibCheck: true };
// Node's own report of an error would quote the whole minified line.
const RUN_OUTPUT = 'import("./out/main.js").catch((error) => console.error(String(error)))';

/** A build into out/. `outcome` runs that, and gives the total or else the error. */
function scriptBuild(files, packages, settings) {
  const project = createProject(files, { packages });
  async function outcome() {
    const { stdout, stderr } = await project.node("--eval", RUN_OUTPUT);
    return { total: stdout.trim(), error: stderr.trim() };
  }
  return { project, outDir: "out", outcome, ...settings };
}

export function tsconfigOf(plugins = []) {
  const output = { module: "nodenext", sourceMap: true, rootDir: "src", outDir: "out" };
  return { compilerOptions: { ...OPTIONS, ...output, types: [], plugins }, include: ["src"] };
}

const compilerBuild =
  (name, form, command, { plugins, toolchain } = {}) =>
  (shape) =>
    scriptBuild(
      { ...workload(form, shape), "tsconfig.json": tsconfigOf(plugins) },
      { typescript: installed("typescript", toolchain) },
      { name, command, startsProcesses: Boolean(toolchain) },
    );

const TSPC = [join(installed("ts-patch"), "bin/tspc.js")];
export const tspc = {
  baseline: compilerBuild("tspc, by hand", "by hand", TSPC),
  fndeco: compilerBuild("tspc with fndeco", "decorated", TSPC, {
    plugins: [{ transform: "fndeco/transformer", transformProgram: true }],
  }),
};

function tscOf(version, toolchain) {
  const tsc = [join(installed("typescript", toolchain), "bin/tsc")];
  const ours = `\`fndeco tsc\` on ${version}`;
  return {
    baseline: compilerBuild(`tsc ${version}, by hand`, "by hand", tsc, { toolchain }),
    fndeco: compilerBuild(ours, "decorated", FNDECO_TSC, { toolchain }),
    undecorated: compilerBuild(`${ours}, nothing decorated`, "by hand", FNDECO_TSC, { toolchain }),
  };
}
export const tsc6 = tscOf(6);
export const tsc7 = tscOf(7, "typescript-7");

const VITE = [join(installed("vite"), "bin/vite.js"), "build", "--logLevel", "error"];

/** `setUp` is code that defines `plugins`. */
const viteBuild = (name, form, setUp, packages) => (shape) =>
  scriptBuild(
    {
      ...workload(form, shape),
      "tsconfig.json": tsconfigOf(),
      "vite.config.js": `${setUp}
        export default {
          plugins,
          build: { sourcemap: true, outDir: "out", rolldownOptions: { input: "src/main.ts", output: { entryFileNames: "main.js" } } },
        };`,
    },
    { typescript: installed("typescript"), ...packages },
    { name, command: VITE },
  );

const setUpOf = (name, binding = "plugin", options = {}) =>
  `import ${binding} from "${name}/vite";\nconst plugins = [plugin(${JSON.stringify(options)})];`;

function otherPlugin(name, { binding, compilerOption } = {}) {
  const options = compilerOption && { compilerOptions: { [compilerOption]: true } };
  const label = [name, compilerOption].filter(Boolean).join("`, `");
  const make = viteBuild(`Vite with \`${label}\``, "decorated", setUpOf(name, binding, options), {
    [name]: join(import.meta.dirname, "toolchain/node_modules", name),
  });
  return (shape) => ({ ...make(shape), mayBeWrong: true });
}

const binding = "{ functionDecoratorPlugin as plugin }";
export const vite = {
  baseline: viteBuild("Vite, by hand", "by hand", "const plugins = [];"),
  fndeco: viteBuild("Vite with fndeco", "decorated", setUpOf("fndeco")),
  inline: viteBuild("Vite with fndeco, inline form", "inline", setUpOf("fndeco")),
  undecorated: viteBuild("Vite with fndeco, nothing decorated", "by hand", setUpOf("fndeco")),
  others: [
    otherPlugin("ts-fun-decorator", { binding }),
    otherPlugin("ts-fun-decorator", { binding, compilerOption: "verbatimModuleSyntax" }),
    otherPlugin("@function-decorator/unplugin"),
  ],
};

const NEXT_CONFIG = `{ turbopack: { root: ${TURBOPACK_ROOT} } }`;

/** One page, which shows the total. */
const nextBuild = (name, form, config) => (shape) => {
  const project = createNextApp(
    {
      ...workload(form, shape, ""),
      "next.config.js": config,
      "tsconfig.json": {
        compilerOptions: {
          ...OPTIONS,
          module: "esnext",
          moduleResolution: "bundler",
          jsx: "react-jsx",
          noEmit: true,
          incremental: false,
        },
        include: ["next-env.d.ts", "app", "src"],
      },
      "app/layout.tsx": `import type { ReactNode } from "react";
        export default function Layout({ children }: { children: ReactNode }) {
          return <html><body>{children}</body></html>;
        }`,
      "app/page.tsx": `import { total } from "../src/main";
        export default function Page() { return <output>{total}</output>; }`,
    },
    installed("typescript"),
  );
  return {
    name,
    project,
    command: [join(installed("next", "next"), "dist/bin/next"), "build"],
    env: { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: undefined },
    outDir: ".next",
    startsProcesses: true,
    outcome: () => ({
      total: /<output>(.*?)</.exec(project.read(".next/server/app/index.html"))?.[1],
    }),
  };
};

export const next = {
  baseline: nextBuild("Next.js, by hand", "by hand", `export default ${NEXT_CONFIG};`),
  fndeco: nextBuild(
    "Next.js with fndeco",
    "decorated",
    `import withFndeco from "fndeco/next";\nexport default withFndeco(${NEXT_CONFIG});`,
  ),
};
