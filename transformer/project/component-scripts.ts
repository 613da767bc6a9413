// Finds the scripts of a Vue, Svelte or Astro file, with the project's own copy of its compiler.
import { createRequire } from "node:module";
import { extname, resolve } from "node:path";
import { mayNeedTransform } from "../syntax/required.js";
import { changedTool } from "../text/changed-tool.js";
import type { Range } from "../text/range.js";
import { walk } from "../syntax/walk.js";

export const COMPONENT_FILE: RegExp = /\.(?:vue|svelte|astro)$/;

export interface Script extends Range {
  /** The extension of a file with the same syntax. */
  language: string;
  isFrontmatter?: boolean;
}

const LANGUAGES: Record<string, string | undefined> = {
  js: "js",
  javascript: "js",
  jsx: "jsx",
  ts: "ts",
  typescript: "ts",
  tsx: "tsx",
};

/** The `type` of a script that holds code, and not data or a shader. */
const CODE_TYPE = /^$|^module$|(?:java|ecma|type)script/i;

/** False only where no script has work for us. Loads no compiler. */
export function mayNeedScripts(text: string, path: string): boolean {
  const part = path.endsWith(".astro")
    ? text
    : text.slice(text.indexOf("<script"), text.lastIndexOf("</script"));
  return mayNeedTransform(part);
}

/**
 * The scripts in file order. Empty if none can need us, or if the project lacks the compiler: then
 * its own tools meet the decorators, and reject them. Any other extension is taken for one that
 * the project has given to Svelte, as mdsvex's `.svx`.
 */
export function scriptsOf(text: string, path: string): Script[] {
  if (!mayNeedScripts(text, path)) return [];
  const find = { ".vue": vueScripts, ".svelte": svelteScripts, ".astro": astroScripts };
  const scripts = (find[extname(path) as keyof typeof find] ?? markdownScripts)(text, path);
  return scripts.sort((a, b) => a.start - b.start);
}

/** Loads the last of `names`. Each is a dependency of the one before, the first of the project. */
function load<Exports>(path: string, ...names: string[]): Exports | undefined {
  // A linked component may lie outside the project.
  for (const origin of [resolve(path), resolve("package.json")]) {
    let found: string;
    try {
      found = names.reduce((from, name) => createRequire(from).resolve(name), origin);
    } catch {
      continue;
    }
    return createRequire(found)(found) as Exports;
  }
  return undefined;
}

interface VueBlock {
  lang?: string;
  loc: Record<"start" | "end", { offset: number }>;
}

interface VueCompiler {
  parse(text: string, options: object): { descriptor: Record<string, VueBlock | null> };
}

function vueScripts(text: string, path: string): Script[] {
  const options = { sourceMap: false, templateParseOptions: { prefixIdentifiers: false } };
  const descriptor = load<VueCompiler>(path, "vue/compiler-sfc")?.parse(text, options).descriptor;
  return [descriptor?.script, descriptor?.scriptSetup].flatMap((block) => {
    const language = LANGUAGES[block?.lang ?? "js"];
    if (!block || !language) return [];
    return { start: block.loc.start.offset, end: block.loc.end.offset, language };
  });
}

interface SvelteTag {
  content: string;
  attributes: { lang?: string; type?: string };
}

interface SvelteCompiler {
  preprocess(text: string, hooks: { script(tag: SvelteTag): void }): Promise<unknown>;
}

/** Svelte's parser stops at a decorator. Its preprocessor shows each script, though not where. */
function svelteScripts(text: string, path: string): Script[] {
  const scripts: Script[] = [];
  let cursor = 0;
  let isLate = false;
  const script = ({ content, attributes: { lang = "js", type = "" } }: SvelteTag): void => {
    if (isLate) throw changedTool("Svelte", 'when "preprocess" calls its hooks');
    const isInComment = (at: number): boolean =>
      text.lastIndexOf("<!--", at) >= Math.max(cursor, text.lastIndexOf("-->", at));
    const tagged = `>${content}</script`;
    let at = text.indexOf(tagged, cursor);
    while (isInComment(at) && text.includes(tagged, at + 1)) at = text.indexOf(tagged, at + 1);
    cursor = at + tagged.length;
    const language = LANGUAGES[lang];
    if (!language || !CODE_TYPE.test(type)) return;
    scripts.push({ start: at + 1, end: at + 1 + content.length, language });
  };
  // It calls the hook for every script before it first waits (svelte 5.63, compiler/preprocess/index.js).
  void load<SvelteCompiler>(path, "svelte/compiler")?.preprocess(text, { script });
  isLate = true;
  return scripts;
}

/** A script, a fenced block of code, or code inside a line. Whichever starts first holds the others. */
const SCRIPT_OR_SAMPLE =
  /<script\b[^]*?<\/script\s*>|^[ \t>]*(([`~])\2{2,})[^`\n]*\n[^]*?^[ \t>]*\1\2*[ \t\r]*$|(`+).+?\3/gm;

/** A script in a sample of code is text for the reader, and must stay as it is written. */
function markdownScripts(text: string, path: string): Script[] {
  const withoutSamples = text.replace(SCRIPT_OR_SAMPLE, (part) =>
    part.startsWith("<") ? part : " ".repeat(part.length),
  );
  return svelteScripts(withoutSamples, path);
}

interface AstroNode extends Range {
  type?: string;
  frontmatter?: Range;
  openingElement?: Range & {
    name: { name?: string };
    attributes: { name?: { name: string }; value?: { value?: string } | null }[];
  };
  closingElement?: Range | null;
}

interface AstroCompiler {
  parse(text: string): { ast: AstroNode };
}

const FENCE = "---";

function astroScripts(text: string, path: string): Script[] {
  const compiler =
    load<AstroCompiler>(path, "astro/package.json", "@astrojs/compiler-rs") ??
    load<AstroCompiler>(path, "@astrojs/vite-plugin-astro", "@astrojs/compiler-rs");
  if (!compiler) return [];
  const { ast } = compiler.parse(text);
  const scripts: Script[] = [];
  if (ast.frontmatter && ast.frontmatter.end > 0) {
    const start = text.indexOf(FENCE, ast.frontmatter.start) + FENCE.length;
    const end = text.lastIndexOf(FENCE, ast.frontmatter.end - FENCE.length);
    if (start <= end) scripts.push({ start, end, language: "ts", isFrontmatter: true });
  }

  const isScript = ({ openingElement, closingElement }: AstroNode): boolean =>
    openingElement?.name.name === "script" && Boolean(closingElement);
  const below = (node: AstroNode): AstroNode[] =>
    isScript(node)
      ? []
      : Object.values(node).filter(
          (value): value is AstroNode => typeof value === "object" && value !== null,
        );
  for (const node of walk<AstroNode>([{ ...ast, frontmatter: undefined }], below)) {
    const { openingElement: opening, closingElement: closing } = node;
    if (!opening || !closing || !isScript(node)) continue;
    const type = opening.attributes.find(({ name }) => name?.name === "type")?.value?.value;
    if (!CODE_TYPE.test(type ?? "")) continue;
    // With any attribute, a script goes to the browser as it is.
    const language = opening.attributes.length > 0 ? "js" : "ts";
    scripts.push({ start: opening.end, end: closing.start, language });
  }
  return scripts;
}
