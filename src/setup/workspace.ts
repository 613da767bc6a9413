// The packages that are installed together. A lone package is a workspace of one.
import { basename, dirname } from "node:path";
import picomatch from "picomatch";
import { findUpwards, isWithin } from "../../transformer/project/files.js";
import { FndecoError } from "../../transformer/text/error.js";
import { UsageError } from "../../transformer/text/usage-error.js";
import { yamlValueOf } from "./edit/yaml.js";
import { Project } from "./project.js";
import { textIn } from "./strings.js";
import { nameFrom, Tree } from "./tree.js";

export const PNPM_WORKSPACE = "pnpm-workspace.yaml";

export class Workspace {
  readonly root: Project;
  /** The root comes first. */
  readonly packages: Project[];
  /** The package that the command was run in. No file outside it is written. */
  readonly current: Project;
  readonly tree: Tree;

  constructor(from: string) {
    const found = findUpwards(from, ["package.json", "deno.json", "deno.jsonc", PNPM_WORKSPACE]);
    if (!found) throw new UsageError("there is no package.json here or in a folder above.");
    this.current = new Project(dirname(found), this);
    this.root = this.#rootAbove(this.current) ?? this.current;
    this.tree = new Tree(this.root.folder);
    const patterns = patternsOf(this.root);
    const others = (patterns.length > 0 ? this.tree.files : [])
      .filter((path) => basename(path) === "package.json")
      .map(dirname)
      .filter((folder) => folder !== this.current.folder && isMember(this.root, patterns, folder))
      .flatMap((folder) => this.#readable(folder) ?? []);
    this.packages = [...new Set([this.root, this.current, ...others])];
  }

  /** The packages that the command covers. */
  get scope(): Project[] {
    return this.current === this.root ? this.packages : [this.current];
  }

  /** The innermost one that holds the file. */
  packageOf(path: string): Project | undefined {
    const holders = this.packages.filter(({ folder }) => isWithin(folder, path));
    return holders.sort((a, b) => b.folder.length - a.folder.length)[0];
  }

  /** The package, and those of the workspace that it depends on, directly or not. */
  withDependencies(project: Project): Set<Project> {
    const reached = new Set([project]);
    for (const each of reached) {
      for (const other of this.packages) {
        if (each.dependsOn(textIn(other.manifest.name))) reached.add(other);
      }
    }
    return reached;
  }

  /** The first package that lists a dependency. */
  declarerOf(name: string): Project | undefined {
    return this.packages.find((each) => each.dependsOn(name));
  }

  get installCommand(): string {
    const { root } = this;
    const named = /^(?:npm|pnpm|yarn|bun)(?=@)/.exec(textIn(root.manifest.packageManager))?.[0];
    const locks = ["pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb", "package-lock.json"];
    const marker = root.nearest([...locks, PNPM_WORKSPACE]) ?? "";
    return `${named ?? /(pnpm|yarn|bun)[^/]*$/.exec(marker)?.[1] ?? "npm"} install`;
  }

  #rootAbove(member: Project, below = member.folder): Project | undefined {
    if (below === member.folder && patternsOf(member).length > 0) return undefined;
    const found =
      dirname(below) !== below && findUpwards(dirname(below), ["package.json", PNPM_WORKSPACE]);
    if (!found) return undefined;
    const candidate = this.#readable(dirname(found));
    return candidate && isMember(candidate, patternsOf(candidate), member.folder)
      ? candidate
      : this.#rootAbove(member, dirname(found));
  }

  /** A package.json that is no JSON, such as a generator's template, makes no package. */
  #readable(folder: string): Project | undefined {
    try {
      return new Project(folder, this);
    } catch (error) {
      if (error instanceof FndecoError || error instanceof UsageError) return undefined;
      throw error;
    }
  }
}

function patternsOf(root: Project): string[] {
  type Listing = { packages?: unknown };
  const { workspaces } = root.json<{ workspaces: unknown }>("package.json");
  const listed = [
    (yamlValueOf(root.read(PNPM_WORKSPACE)) as Listing | undefined)?.packages,
    (workspaces as Listing | undefined)?.packages,
    workspaces,
    root.json<Listing>("lerna.json").packages,
  ].find(Array.isArray);
  return (listed ?? []).filter((pattern) => typeof pattern === "string");
}

function isMember(root: Project, patterns: string[], folder: string): boolean {
  const name = nameFrom(root.folder, folder);
  const matches = (pattern: string): boolean => {
    const plain = pattern.replace(/^!?(?:\.\/)?|\/$/g, "");
    return plain !== "" && picomatch.isMatch(name, plain);
  };
  const matching = patterns.filter(matches);
  return name !== "" && matching.length > 0 && !matching.some((each) => each.startsWith("!"));
}
