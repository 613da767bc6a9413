// What a file's text says about the files that its types can come from. It may say too much.
import { mayHaveDecorators } from "../../../transformer/syntax/at-sign.js";

/** A module's name or a reference's path, after the word that introduces it. */
const SPECIFIER = /\b(?:from|import|require|path|types)(?:[\s(=]|\/\*[^*]*\*\/)*(["'`][^"'`\n]*)/g;
const MODULE_SYNTAX = /^(?:import[ {"']|export[ {])/m;
const AUGMENTATION = /\bdeclare\s+(?:global|module)\b/;

export interface Links {
  /** Changes when the file's imports do. */
  imports: string;
  /** Whether a file can use its declarations without importing it. */
  isAmbient: boolean;
  mayHaveDecorators: boolean;
}

export function linksOf(text: string): Links {
  return {
    imports: Array.from(text.matchAll(SPECIFIER), (found) => found[1]).join(),
    isAmbient: !MODULE_SYNTAX.test(text) || AUGMENTATION.test(text),
    mayHaveDecorators: mayHaveDecorators(text),
  };
}
