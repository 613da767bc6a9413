// Compiles an ES module with oxc-transform, in a hundredth of TypeScript's time. It leaves the file to
// TypeScript wherever the program could behave otherwise, and on any error, so that the message is
// TypeScript's. The differences are those of oxc-transform 0.158.
import { createRequire } from "node:module";
import type ts from "typescript";
import { JSX } from "../../../transformer/project/plain-tsconfig.js";
import { mayHaveDecorators } from "../../../transformer/syntax/at-sign.js";

interface Oxc {
  transformSync(
    path: string,
    text: string,
    options: object,
  ): { code: string; map: object; errors: unknown[]; helpersUsed: object };
}

/** What oxc leaves as it is, or compiles to another effect. A match in a comment costs only time. */
const DIFFERS = [
  /\baccessor\s+[^\s=(:]/,
  // oxc does not see what an earlier block of the same name exports.
  /\b(?:namespace|module)\s+[\p{ID_Continue}$.]+\s*(?:\{|\/[/*])/u,
  /\bimport\s+[\p{ID_Continue}$]+\s*=|\bexport\s*=/u,
  // TypeScript drops these.
  /\b(?:import|export)\s*\{\s*\}\s*from\b/,
  /@jsx/i,
];
/** Under `verbatimModuleSyntax`, TypeScript loads the module even if all the names are types. */
const EXPORTS_TYPE_FROM = /\bexport\s*\{\s*type\s[^}]*\}\s*from\b/;
/** TypeScript keeps an import whose only use is as such a key in a type. */
const COMPUTED_KEY = /(?<=\[)[\w$]+(?=[\w$.]*\]\??[:(<])/g;
/** In the output, a member of an enum whose value oxc does not know. It may be a string. */
const COMPUTED_MEMBER = /\[[^\s[\]]+\[".*"\] = (?!-?[\d.e]+\] = )/;
/** oxc has no limit, and some thousands of levels overflow the stack and end the process. */
const MOST_LEVELS = 1000;

let loaded: Oxc | null | undefined;

/** `options` are those that TypeScript would get. */
export function transpileByOxc(
  text: string,
  path: string,
  options: ts.CompilerOptions,
): { code: string; map: string } | undefined {
  const hasClass = /\bclass\b/.test(text);
  const jsx = /x$/i.test(path) ? jsxOf(options) : {};
  if (!jsx || (hasClass && !options.useDefineForClassFields) || options.reactNamespace) return;
  if (DIFFERS.some((pattern) => pattern.test(text)) || mayNestDeeply(text)) return;
  if (options.verbatimModuleSyntax && EXPORTS_TYPE_FROM.test(text)) return;
  const oxc = loaded === undefined ? (loaded = loadOxc()) : loaded;
  if (!oxc) return;

  const typescript = {
    onlyRemoveTypeImports: options.verbatimModuleSyntax,
    jsxPragma: options.jsxFactory,
    jsxPragmaFrag: options.jsxFragmentFactory,
  };
  const settings = { sourceType: "module", target: "es2022", jsx, typescript };
  const transpile = (source: string, sourcemap: boolean) =>
    oxc.transformSync(path, source, { ...settings, sourcemap });
  // Class decorators are left to TypeScript. To find one, each `@` becomes a sign that is harmless
  // in a comment, string or pattern, and an error in code.
  const hasDecorators =
    hasClass && mayHaveDecorators(text) && transpile(text.replaceAll("@", "§"), false).errors[0];
  if (hasDecorators) return;

  const { code, map, errors, helpersUsed } = transpile(text, true);
  const isSame = errors.length + Object.keys(helpersUsed).length === 0;
  if (!isSame || (/\benum\b/.test(text) && COMPUTED_MEMBER.test(code))) return;
  if (text.match(COMPUTED_KEY)?.some((name) => !code.includes(`[${name}`))) return;
  return { code, map: JSON.stringify(map) };
}

function jsxOf(options: ts.CompilerOptions): object | undefined {
  const { jsx, jsxFactory, jsxFragmentFactory, jsxImportSource } = options;
  const common = { pure: false, throwIfNamespace: false };
  if (jsx === JSX["react-jsx"])
    return { ...common, runtime: "automatic", importSource: jsxImportSource };
  if (jsx !== JSX.react || jsxImportSource) return undefined;
  return { ...common, runtime: "classic", pragma: jsxFactory, pragmaFrag: jsxFragmentFactory };
}

/** Counts each bracket and operator as a level, up to the end of its statement or list item. */
function mayNestDeeply(text: string): boolean {
  const marks = text.replace(/[\w\s]+/g, "");
  if (marks.length < MOST_LEVELS) return false;
  // Each `else if` is inside the last, though a statement has ended.
  if (text.split("else").length > MOST_LEVELS) return true;
  const opened: number[] = [];
  let level = 0;
  for (const mark of marks) {
    if (mark === ";" || mark === ",") level = opened.at(-1) ?? 0;
    else if (")]}".includes(mark)) level = opened.pop() ?? level;
    else if (++level > MOST_LEVELS) return true;
    if ("([{".includes(mark)) opened.push(level);
  }
  return false;
}

/**
 * Null where there is no binary for this machine. The package's own entry is an ES module, which
 * `require` loads only with a warning on Node 22.12, so this goes straight to the binaries that it lists.
 */
function loadOxc(): Oxc | null {
  try {
    const require = createRequire(createRequire(import.meta.url).resolve("oxc-transform"));
    const { optionalDependencies } = require("./package.json") as { optionalDependencies: object };
    for (const name of Object.keys(optionalDependencies)) {
      try {
        if (name.includes(`-${process.platform}-${process.arch}`)) return require(name) as Oxc;
      } catch {
        // Linux has one for each C library.
      }
    }
  } catch {
    // It is an optional dependency.
  }
  return null;
}
