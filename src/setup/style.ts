// Gives what we write the habits of the project, where the file itself shows none.
import { dirname, extname, join } from "node:path";
import picomatch from "picomatch";
import { SOURCE_FILE } from "../../transformer/text/file-kind.js";
import type { Change } from "./changes.js";
import { indentationOf, lineEndOf } from "./edit/layout.js";
import { nodesIn, Source, ts } from "./edit/source.js";
import { ifFollowed } from "./need.js";
import { nameFrom, readText } from "./tree.js";
import type { Workspace } from "./workspace.js";

const LINE_ENDS: Record<string, string | undefined> = { lf: "\n", crlf: "\r\n", cr: "\r" };

/** Imports of Node's modules, and ours right below them. */
const AFTER_BUILTINS = /^((?:import .* ["']node:.*\r?\n)+)(import .* ["']fndeco\/.*\r?\n)/m;

export function styled({ tree }: Workspace, { path, before, after }: Change): string {
  const settings = editorConfigOf(path);
  const isScript = SOURCE_FILE.test(path);
  const siblings = tree.files
    .filter((each) => each !== path && !/lock/.test(each))
    .filter((each) => (isScript ? SOURCE_FILE.test(each) : /\.jsonc?$/.test(each)))
    .sort((a, b) => distance(path, a) - distance(path, b))
    .slice(0, 10);
  const texts = [...siblings, join(dirname(path), "package.json")].map(readText);

  let text = after;
  if (isScript && !/["']/.test(before)) text = likeCode(path, text, before === "", siblings);
  if (!before.includes("fndeco/") && AFTER_BUILTINS.test(text) && sortsBuiltinsIn(tree.files)) {
    text = text.replace(AFTER_BUILTINS, "$2$1");
  }
  // YAML takes no tabs.
  const isYaml = /^\.ya?ml$/.test(extname(path)) || !/[{[]/.test(after);
  if (!indentationOf(before) && !isYaml) {
    const spaces = Number(settings.indent_size)
      ? " ".repeat(Number(settings.indent_size))
      : undefined;
    const step =
      settings.indent_style === "tab" ? "\t" : (spaces ?? texts.map(indentationOf).find(Boolean));
    text = text.replace(/^(?: {2})+(?=[^\s*])/gm, (indent) =>
      (step ?? "  ").repeat(indent.length / 2),
    );
  }
  if (before !== "") return text;
  return text.replaceAll("\n", LINE_ENDS[settings.end_of_line] ?? lineEndOf(texts.join("")));
}

/** Whether the project sorts Node's modules among the packages, where most put them first. */
function sortsBuiltinsIn(files: string[]): boolean {
  const texts = files
    .filter((file) => SOURCE_FILE.test(file))
    .slice(0, 200)
    .map(readText);
  const line = (start: string): string => `import (?!type ).* ["']${start}.*\\r?\\n`;
  const [builtin, earlier] = [line("node:"), line("(?:@\\w|[a-m])")];
  const hasPair = (pair: string): boolean =>
    texts.some((text) => new RegExp(`^${pair}`, "m").test(text));
  return hasPair(earlier + builtin) && !hasPair(builtin + earlier);
}

function distance(from: string, to: string): number {
  return nameFrom(dirname(from), to).split("/").length;
}

/** Takes the quotes, and for a new file the semicolons, of the nearest file that has an import. */
function likeCode(path: string, text: string, isNew: boolean, siblings: string[]): string {
  const model = siblings
    .map((each) =>
      /^(?:import .*|\} from |const .* = require\()(["'])\)?(;?)\s*$/m.exec(readText(each)),
    )
    .find(Boolean);
  const source = model && ifFollowed(() => new Source(path, text));
  if (!source) return text;
  const [, quote, semicolon] = model;
  for (const literal of nodesIn(source.file, ts.isStringLiteral)) {
    const inner = source.textOf(literal).slice(1, -1);
    if (!/["']/.test(inner)) source.replace(source.rangeOf(literal), quote + inner + quote);
  }
  return isNew && !semicolon ? source.toString().replace(/;$/gm, "") : source.toString();
}

/** What the .editorconfig files at and above `folder` say of a file. */
function editorConfigOf(path: string, folder = dirname(path)): Record<string, string> {
  const own: Record<string, string> = {};
  let applies = true;
  for (const line of readText(join(folder, ".editorconfig")).split(/\r\n?|\n/)) {
    const glob = /^\s*\[\/?(.+)\]\s*$/.exec(line)?.[1];
    const [, key, value] = /^\s*(\w+)\s*=\s*(\w+)/.exec(line.toLowerCase()) ?? [];
    if (glob) {
      const pattern = line.includes("/") ? glob : `**/${glob}`;
      applies = picomatch.isMatch(nameFrom(folder, path), pattern, { dot: true });
    } else if (key && applies) own[key] = value;
  }
  const isLast = own.root === "true" || dirname(folder) === folder;
  return isLast ? own : { ...editorConfigOf(path, dirname(folder)), ...own };
}
