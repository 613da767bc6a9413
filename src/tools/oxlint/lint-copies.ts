// Runs oxlint in a mirror of the project, and gives its reports as reports on the real files.
import { readFileSync, writeFileSync } from "node:fs";
import { basename, isAbsolute, relative } from "node:path";
import { isWithin } from "../../../transformer/project/files.js";
import { UsageError } from "../../../transformer/text/usage-error.js";
import type { Arguments } from "./arguments.js";
import { Copy, type DecoratedFile, type ViewKind } from "./decorated-file.js";
import { isReadableFile, Mirror } from "./mirror.js";
import { ruleOf, type Outcome, type Report } from "./report.js";

/** Runs oxlint in `folder`, and gives the JSON that it prints. */
export type Ask = <Answer>(args: string[], folder?: string) => Answer;

export interface Job {
  ask: Ask;
  args: Arguments;
  /** All that oxlint would lint. */
  files: string[];
  decorated: DecoratedFile[];
  isTypeAware: boolean;
}

/** Keeps a command line within what Windows allows. */
const FILES_PER_FIX = 100;
const NAMES_A_FILE = /^(?:-c|--config|--tsconfig|--ignore-path)$/;

export function lintCopies(job: Job): Outcome {
  const mirror = new Mirror();
  try {
    return lintIn(mirror, job);
  } finally {
    mirror.remove();
  }
}

function lintIn(mirror: Mirror, { ask, args, files, decorated, isTypeAware }: Job): Outcome {
  const configs = args.flags.filter(([name]) => NAMES_A_FILE.test(name)).map(([, value]) => value);
  mirror.copy([...configs.filter(isReadableFile), ...files]);
  reportUnlinked(mirror, isTypeAware);
  const moved = (path: string): string => (isAbsolute(path) ? mirror.pathOf(path) : path);
  const flags = args.flags.flatMap((flag) =>
    NAMES_A_FILE.test(flag[0]) ? [flag[0], moved(flag[1])] : flag,
  );
  const run = (more: string[], paths: string[]): Outcome =>
    ask([...flags, ...more, "--format=json", "--", ...paths.map(moved)], mirror.pathOf("."));

  function writeCopies(kind: ViewKind): Map<string, Copy> {
    const copies = new Map(decorated.map((file) => [file.name, new Copy(file, kind)]));
    for (const [path, { text }] of copies) writeFileSync(mirror.pathOf(path), text);
    return copies;
  }

  function lint(kind: ViewKind): Outcome {
    const copies = writeCopies(kind);
    const outcome = run([], args.paths);
    const diagnostics = outcome.diagnostics.flatMap((found) => {
      const report = { ...found, filename: mirror.realNameOf(found.filename) };
      const copy = copies.get(report.filename);
      if (copy) return copy.restore(report) ?? [];
      // All that oxlint would lint is copied. But an ignore pattern for a folder may not match our link to it.
      const isSource = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/.test(report.filename);
      return isSource && mirror.isBehindLink(found.filename) ? [] : report;
    });
    return { ...outcome, diagnostics, number_of_files: files.length };
  }

  if (args.fixFlags.length > 0) {
    const copies = writeCopies(isTypeAware ? "types" : "lint");
    const plain = files.filter((name) => !copies.has(name));
    while (plain.length > 0) {
      const batch = plain.splice(0, FILES_PER_FIX);
      const before = batch.map((name) => readFileSync(mirror.pathOf(name)));
      run(args.fixFlags, batch);
      batch.forEach((name, index) => {
        const fixed = readFileSync(mirror.pathOf(name));
        if (!fixed.equals(before[index])) writeFileSync(name, fixed);
      });
    }
  }

  const outcome = lint("lint");
  let { diagnostics } = outcome;
  if (isTypeAware) {
    const needsTypes = typeAwareTest(ask);
    diagnostics = [
      ...diagnostics.filter((report) => !needsTypes(report)),
      ...lint("types").diagnostics.filter(needsTypes),
    ];
  }
  return {
    ...outcome,
    diagnostics: [...diagnostics, ...decorated.flatMap((each) => each.refusal ?? [])],
  };
}

/** Without these folders, oxlint would pass over the faults that show only across files. */
function reportUnlinked({ unlinked }: Mirror, isTypeAware: boolean): void {
  const missed = unlinked.filter(
    (path) => isWithin(".", path) || basename(path) === "node_modules",
  );
  if (missed.length === 0) return;
  const cause = `cannot link ${missed.map((path) => relative(".", path)).join(", ")} into the temporary folder`;
  const cure = "Both must be on a local disk whose file system has links.";
  if (isTypeAware) throw new UsageError(`${cause}, as type-aware rules need. ${cure}`);
  process.stderr.write(
    `fndeco: ${cause}, so rules that follow imports do not look there. ${cure}\n`,
  );
}

function typeAwareTest(ask: Ask): (report: Report) => boolean {
  const rules = ask<{ value: string; type_aware: boolean }[]>(["--rules", "--format=json"]);
  const names = new Set(rules.filter((rule) => rule.type_aware).map((rule) => rule.value));
  return (report) =>
    (report.code?.startsWith("typescript") ?? false) &&
    (names.has(ruleOf(report)) || /^TS\d+$/.test(ruleOf(report)));
}
