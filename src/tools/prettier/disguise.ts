// Hides the decorators from another plugin, and brings them back afterwards.
//
// That plugin's `preprocess` rewrites text, so offsets cannot lead back from its result. It gets
// valid code in which the decorators still use their imports, and each of our edits has a mark of
// its own (M1, M2) by which to undo it:
//
//   @a function f() {}    →    void M1,a,M2; function f() {}
//   { @a save() {} }      →    { [M1(a,M2)]:0, save() {} }
//   @a () => {}           →    M1(a,M2, () => {},M3)
import type { Scan } from "../../../transformer/syntax/model.js";
import { FndecoError } from "../../../transformer/text/error.js";
import { MappedText, replacement } from "../../../transformer/text/mapped-text.js";
import type { Range } from "../../../transformer/text/range.js";
import {
  callEnclosures,
  innerFirst,
  keywordsBeforeDecorators,
  positionOf,
} from "../../../transformer/views/lint-view.js";

export interface Disguise {
  text: string;
  /** Brings the decorators back into a rewritten `text`. Throws if any mark was lost or moved. */
  undo(rewritten: string): string;
}

interface Mark extends Range {
  text: string;
  /** Where its loss is reported. */
  anchor: Range;
}

export function disguise(scan: Scan): Disguise {
  const { sourceFile, marker } = scan;
  const { text, fileName } = sourceFile;
  const marks: Mark[] = [];
  const enclosures = callEnclosures(scan);

  for (const source of innerFirst(scan)) {
    const { decorators } = source;
    const add = ({ start, end }: Range, spell: (name: string) => string): void => {
      const name = `mark${marker}_${marks.length}_`;
      marks.push({ start, end, text: spell(name), anchor: decorators[0] });
    };
    const last = decorators[decorators.length - 1];
    const keywords = keywordsBeforeDecorators(source);
    const moved = keywords.map(({ start, end }) => ` ${text.slice(start, end)} `).join("");
    for (const keyword of keywords) add(keyword, (name) => `void ${name};`);
    const enclosure = enclosures.get(source);
    for (const decorator of decorators) {
      const sign = { start: decorator.start, end: decorator.start + 1 };
      const after = { start: decorator.end, end: decorator.end };
      if (enclosure) {
        add(sign, (name) => (decorator === decorators[0] ? `${enclosure[0]}${name}(` : `${name},`));
        add(after, (name) => `,${name},`);
      } else if (positionOf(source) === "member") {
        add(sign, (name) => `[${name}(`);
        add(after, (name) => `,${name})]:0,`);
      } else {
        add(sign, (name) => `void ${name},`);
        add(after, (name) => `,${name};${decorator === last ? moved : ""}`);
      }
    }
    if (enclosure)
      add({ start: source.end, end: source.end }, (name) => `,${name})${enclosure[1]}`);
  }
  marks.sort((a, b) => a.start - b.start || a.end - b.end);
  const edits = marks.map((mark) => replacement(mark, mark.text));

  function undo(rewritten: string): string {
    let restored = "";
    let from = 0;
    for (const { start, end, text: mark, anchor } of marks) {
      const at = rewritten.indexOf(mark, from);
      if (at < 0) throw lost(anchor);
      restored += rewritten.slice(from, at) + text.slice(start, end);
      from = at + mark.length;
    }
    restored += rewritten.slice(from);
    if (restored.includes(marker)) throw lost(marks[0].anchor);
    return restored;
  }

  function lost({ start, end }: Range): FndecoError {
    const message =
      "Another Prettier plugin rewrote this function's decorators. " +
      "Turn that plugin off for this file, with `overrides`.";
    return new FndecoError(fileName, text, { start, end, code: 0, message });
  }

  return { text: new MappedText(text, edits).text, undo };
}
