// The Prettier plugin: Prettier's own parsers and printer, extended to decorated functions.
import type { Parser, Printer } from "prettier";
import { parsers as babelParsers } from "prettier/plugins/babel";
import { parsers as typescriptParsers } from "prettier/plugins/typescript";
import { extendParser } from "./parser.js";
import { AST_FORMAT, printer } from "./printer.js";

export const parsers: Record<string, Parser> = {
  typescript: extendParser("typescript", typescriptParsers.typescript, "typescript"),
  "babel-ts": extendParser("babel-ts", babelParsers["babel-ts"], "typescript"),
  babel: extendParser("babel", babelParsers.babel, "javascript"),
};

export const printers: Record<string, Printer> = { [AST_FORMAT]: printer as unknown as Printer };

export default { parsers, printers };
