// Wrangler takes no plugins. A custom build applies the decorators, and `main` names its output.
import { posix } from "node:path";
import { setJson } from "../edit/json.js";
import { Layout } from "../edit/layout.js";
import { nodesIn, Source, ts } from "../edit/source.js";
import { findOrAdd, keyOf } from "../edit/values.js";
import { importsOf, withImports } from "../follow.js";
import { LeftToUser, metIf, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";
import { BUILD_SCRIPT, outputOf, SCRIPT_NAME } from "./wrangler-script.js";

const CONFIGS = ["wrangler.json", "wrangler.jsonc", "wrangler.toml"];
const MANUAL = "See docs/frameworks.md in the fndeco package.";
/** These build the Worker with Vite, which has our plugin. */
const VITE_BUILDERS = ["@cloudflare/vite-plugin", "@astrojs/cloudflare"];
/** Settings that would mean something else after a first build. */
const OBSTACLES = [
  "no_bundle",
  "find_additional_modules",
  "base_dir",
  "tsconfig",
  "jsx_factory",
  "keep_names",
];
const REQUIRE = /\brequire\(["'][^.]/;

export const wrangler: Stack = {
  programs: ["wrangler"],
  needsOf(project) {
    if (project.dependsOn(...VITE_BUILDERS)) return [];
    const isSource = (arg: string) => project.sources.includes(project.name(arg));
    if (project.runs("wrangler").some(({ args }) => args.some(isSource))) {
      const cure = `Move the entry from the script to "main" in Wrangler's config, and run init again.`;
      return [{ tool: "Wrangler", file: "package.json", risk: "fails", cure }];
    }
    const configs = project.configsOf(["wrangler"], CONFIGS);
    return [...configs.flatMap((file) => needsOfConfig(project, file)), ...pagesNeeds(project)];
  },
};

function pagesNeeds(project: Project): Need[] {
  if (!project.runs("wrangler").some(({ args }) => args[0] === "pages")) return [];
  const functions = project.sources.filter((file) => file.startsWith("functions/"));
  if (functions.length === 0) return [];
  const reached = new Set(functions.flatMap((file) => withImports(project, file)));
  const reaches = (path: string) => reached.has(project.name(path));
  const cure = "Keep decorated functions out of the functions folder and all that it imports.";
  return [{ tool: "Pages Functions", file: "package.json", risk: "fails", cure, reaches }];
}

function needsOfConfig(project: Project, file: string): Need[] {
  const need = { tool: "Wrangler", file, risk: "fails" } as const;
  const text = project.read(file);
  const [command] = valuesOf(file, text, "command");
  const mains = valuesOf(file, text, "main");
  const near = (path: string): string => posix.join(posix.dirname(file), path);
  const sources = mains.filter((main) => project.sources.includes(near(main)));
  const own = command?.startsWith(`node ${SCRIPT_NAME} `) && command.split(" ")[2];
  const cure = `Give it a custom build that runs esbuild with fndeco/esbuild. ${MANUAL}`;

  if (!own && sources.length === 0) {
    // Another tool makes `main`. If the scripts run that tool, it has a finding of its own.
    if (!command) return [];
    const appliesThem = command
      .split(/\s+/)
      .some((word) => importsOf(project.read(near(word))).includes("fndeco/esbuild"));
    const isScript = project.commandsOf(command).some(({ calls }) => calls);
    return [{ ...need, risk: "unknown", cure, edit: metIf(appliesThem || isScript) }];
  }

  const entry = own || posix.normalize(sources[0]);
  const obstacle = own
    ? sources.length > 0 && '"main" names a source, and not the output of the build'
    : obstacleIn(project, file, entry);
  if (obstacle) {
    const edit = (): never => {
      throw new LeftToUser(obstacle);
    };
    return [{ ...need, cure, edit }];
  }
  return [
    {
      ...need,
      cure,
      edit: (now) => (valuesOf(file, now, "command")[0] ? now : withBuild(file, now, entry)),
    },
    { ...need, file: near(SCRIPT_NAME), cure, edit: (now) => now || BUILD_SCRIPT },
    ...vitestNeeds(project, near(entry)),
  ];
}

function obstacleIn(project: Project, file: string, entry: string): string | undefined {
  const count = (key: string): number => valuesOf(file, project.read(file), key).length;
  const setting = ["command", ...OBSTACLES].find(count);
  if (setting) return `it sets "${setting}"`;
  if (count("main") > 1) return 'it has more than one "main"';
  if (file.includes("/")) return "it is not beside package.json";
  if (project.dependsOn("@opennextjs/cloudflare")) return "its entry imports OpenNext's output";
  if (!project.workspace.declarerOf("wrangler") && !project.installedVersion("wrangler")) {
    return "the build needs Wrangler's esbuild, and Wrangler is no dependency";
  }
  // In the script's output, an ES module, Wrangler would no longer see that call.
  const requiring = withImports(project, entry).find((each) => REQUIRE.test(project.read(each)));
  if (requiring) return `${requiring} requires a package, which it would have to import`;
  // The entry goes into a command line, so it may hold nothing that a shell would read.
  if (!/^\w[\w./-]*$/.test(entry)) return `the path in "main" is not a plain one`;
  // Watching the package's own folder would rebuild at each write of the build's output.
  return entry.includes("/") ? undefined : "its entry is not in a folder such as src";
}

function withBuild(file: string, text: string, entry: string): string {
  const [main, command, folder] = [
    outputOf(entry),
    `node ${SCRIPT_NAME} ${entry}`,
    entry.split("/")[0],
  ];
  if (!file.endsWith(".toml")) {
    const built = setJson(setJson(text, ["main"], main), ["build", "command"], command);
    return valuesOf(file, text, "watch_dir")[0]
      ? built
      : setJson(built, ["build", "watch_dir"], folder);
  }
  if (/^\s*\[?build\b/m.test(text)) throw new LeftToUser('it sets "build"');
  const layout = new Layout(text);
  const [[start, end]] = tomlMatches(text, "main").map(({ indices }) => indices![1]!);
  layout.replace({ start, end }, JSON.stringify(main));
  layout.addLines(`\n[build]\ncommand = "${command}"\nwatch_dir = "${folder}"`);
  return layout.toString();
}

/** What the config gives for a key at any depth, each as text. */
function valuesOf(file: string, text: string, key: string): string[] {
  const written = file.endsWith(".toml")
    ? tomlMatches(text, key).map(([, value]) => value)
    : nodesIn(ts.parseJsonText(file, text), ts.isPropertyAssignment)
        .filter((each) => keyOf(each) === key)
        .map(({ initializer }) => text.slice(initializer.pos, initializer.end).trim());
  return written.map((value) => value.replace(/^(["'])(.*)\1$/, "$2"));
}

function tomlMatches(text: string, key: string): RegExpExecArray[] {
  const pattern = `^[ \\t]*(?:\\w+\\.)*${key}[ \\t]*=[ \\t]*("[^"]*"|'[^']*'|\\S+)`;
  return [...text.matchAll(new RegExp(pattern, "gmd"))];
}

/** Cloudflare's Vitest plugin loads `main` without the custom build, so it must name the source. */
function vitestNeeds(project: Project, entry: string): Need[] {
  const configs = project.configsOf(["vitest"], moduleNames("vitest.config"));
  return configs
    .filter((file) =>
      importsOf(project.read(file)).some((name) => name.startsWith("@cloudflare/vitest-")),
    )
    .map((file) => ({
      tool: "Vitest in Workers",
      file,
      risk: "fails",
      cure: `Name the source, beside "wrangler" in its options:\nmain: "./${entry}"`,
      edit(text) {
        const source = new Source(file, text);
        for (const options of nodesIn(source.file, ts.isObjectLiteralExpression)) {
          if (!options.properties.some((each) => keyOf(each) === "wrangler")) continue;
          findOrAdd(source, options, ["main"], source.quote(`./${entry}`));
        }
        return source.toString();
      },
    }));
}
