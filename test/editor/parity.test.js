// The oracle is tsserver without the plugin, on the same files with the decorators blanked out. With
// decorators that keep the type, each request must get the same answer at every word.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { Editor, TOOLCHAINS, tsconfig } from "./tsserver.js";

const SOURCES = {
  "keep.ts": `export const keep = <F>(fn: F): F => fn;
export const label = (_text: string) => keep;
export const counted = (fn: (count: number) => number) => fn;
`,
  "shapes.ts": `import { counted, keep, label } from "./keep.js";

/**
 * Adds up, like {@link twice}.
 * @param first The first.
 */
@keep
@label("sum")
export function sum(first: number, second = 1) {
  const total = first + twice(second);
  return total > 9 ? total : helper(total);
}

@keep
export async function* stream<Item>(items: Item[]) {
  yield* items;
}

/** From text. */
@keep
export function onFirst(value: string): string;
export function onFirst(value: number): number;
export function onFirst(value: string | number) {
  return value;
}

export function onLast(value: string): string;
export function onLast(value: number): number;
@keep
@keep
export function onLast(value: string | number) {
  return value;
}

@keep
export const twice = (value: number): number => value * 2;

@keep
function helper(count: number): number {
  @keep
  function nested(depth: number) {
    return depth + count;
  }
  return count > 0 ? helper(count - 1) : nested(count);
}

@keep
export function assertText(value: unknown): asserts value is string {
  if (typeof value !== "string") throw new Error(String(sum(1)));
}

export namespace Space {
  @keep
  export function inside(flag: boolean) {
    return flag;
  }
}

@keep
export function sized(text: string) {
  return text.slice(0, sized.limit);
}
sized.limit = twice(4);
sized.fits = () => sized(String(table)).length < sized.limit;

@counted
export function typed(given) {
  return plain(given + 1) + typedArrow(given + 2);
}

@keep
@counted
export const typedArrow = (given) => plain(twice(given + 3));

function plain(amount: number): number {
  return amount && typed(0);
}

export const table = { helper, other: onLast };
export { helper as alias };

export default @keep function main(name: string) {
  return Space.inside(onFirst(name) === onLast(name));
}
`,
  "anonymous.ts": `import { keep } from "./keep.js";
import { sum } from "./shapes.js";

@keep
export default function (size: number) {
  return sum(size);
}
`,
  "user.ts": `import main, { sum, onFirst, onLast, twice, alias, Space, assertText } from "./shapes.js";
import * as all from "./shapes.js";
import sized from "./anonymous.js";

export function use(input: unknown) {
  assertText(input);
  const bag = { sum, twice };
  return [main(input), bag.sum(1, 2), onFirst(1), onLast(2), alias(3), Space.inside(true)];
}
export const rest = [all.stream([twice(1)]), all.table.helper(sized(1)), all.sized.fits()];
`,
};

const DECORATOR = /@(?:keep|counted|label\("\w+"\))/g;
const blank = (text) => text.replace(DECORATOR, (found) => " ".repeat(found.length));
const FILES = ["shapes.ts", "anonymous.ts", "user.ts"];
const KEYWORDS = /^(?:export|default|function|const|async|import|keep|counted|label)$/;

describe.each(TOOLCHAINS)("TypeScript $version", ({ toolchain }) => {
  let decorated, plain;
  beforeAll(async () => {
    const blanked = Object.entries(SOURCES).map(([name, text]) => [name, blank(text)]);
    decorated = new Editor(createProject({ "tsconfig.json": tsconfig(), ...SOURCES }), {
      toolchain,
    });
    plain = new Editor(
      createProject({ "tsconfig.json": tsconfig({ plugins: [] }), ...Object.fromEntries(blanked) }),
      { toolchain },
    );
    await Promise.all([decorated.open(...FILES), plain.open(...FILES)]);
  });
  afterAll(() => Promise.all([decorated.close(), plain.close()]));

  /** Asks both servers at the start and the end of each word outside the decorators. */
  async function expectParity(ask) {
    const answersOf = async (editor) => {
      const answers = {};
      for (const name of FILES) {
        for (const { 0: word, index } of blank(SOURCES[name]).matchAll(/[a-z]\w*/gi)) {
          if (KEYWORDS.test(word)) continue;
          for (const offset of [index, index + word.length]) {
            const place = { file: editor.path(name), ...editor.location(name, offset) };
            const answer = await ask(editor, place, name);
            if (answer?.length) answers[`${name}:${place.line}:${place.offset} ${word}`] = answer;
          }
        }
      }
      return answers;
    };
    const [actual, expected] = await Promise.all([answersOf(decorated), answersOf(plain)]);
    expect(Object.keys(expected).length).toBeGreaterThan(20);
    expect(actual).toEqual(expected);
  }

  /** A span of several lines takes in decorators, so it is told by its end. */
  const describeOne = (editor, span) => {
    const name = editor.name(span.file);
    if (!(name in SOURCES)) return "library";
    return span.start.line === span.end.line
      ? editor.describe(span)
      : `${name} to ${span.end.line}:${span.end.offset}`;
  };
  const describeAll = (editor, spans = []) =>
    spans
      .map((span) => describeOne(editor, span))
      .sort()
      .join(", ");

  test("the files have no error", async () => {
    for (const name of FILES) expect(await decorated.errors(name)).toEqual([]);
  });

  test("hover is about the same word", () =>
    expectParity(async (editor, place, name) => {
      const info = await editor.request("quickinfo", place);
      return info && editor.describe(info, name);
    }));

  test("definitions", () =>
    expectParity(async (editor, place, name) => {
      const { definitions, textSpan } = await editor.request("definitionAndBoundSpan", place);
      return textSpan && `${editor.describe(textSpan, name)} → ${describeAll(editor, definitions)}`;
    }));

  test("implementations", () =>
    expectParity(async (editor, place) =>
      describeAll(editor, await editor.request("implementation", place)),
    ));

  test("references", () =>
    expectParity(async (editor, place) => {
      const { refs } = await editor.request("references", place);
      return describeAll(
        editor,
        refs.filter(({ file }) => FILES.includes(editor.name(file))),
      );
    }));

  test("rename", () =>
    expectParity(async (editor, place, name) => {
      const { info, locs } = await editor.request("rename", place);
      const places = locs.flatMap(({ file, locs }) =>
        locs.map(
          (each) =>
            `${editor.describe({ ...each, file })} ${each.prefixText ?? ""}${each.suffixText ?? ""}`,
        ),
      );
      return info.canRename
        ? [editor.describe(info.triggerSpan, name), ...places.sort()].join(", ")
        : undefined;
    }));

  test("highlights", () =>
    expectParity(async (editor, place) => {
      const files = await editor.request("documentHighlights", {
        ...place,
        filesToSearch: [place.file],
      });
      return describeAll(
        editor,
        files.flatMap(({ file, highlightSpans }) =>
          highlightSpans.map((span) => ({ ...span, file })),
        ),
      );
    }));

  test("signature help", () =>
    expectParity(async (editor, place, name) => {
      const help = await editor.request("signatureHelp", {
        ...place,
        triggerReason: { kind: "invoked" },
      });
      // As in a callback, the parameters that a decorator types have help of their own.
      if (help && editor.slice(name, help.applicableSpan) === "given") return undefined;
      return (
        help &&
        `${editor.describe(help.applicableSpan, name)} ${help.argumentIndex} of ${help.items.length}`
      );
    }));

  test("completions", () =>
    expectParity(async (editor, place, name) => {
      const list = await editor.request("completionInfo", place);
      // The keywords and the libraries' names are most of each list.
      const own = list?.entries
        .filter(({ sortText }) => sortText < "15")
        .map((entry) => entry.name);
      const replaced = list?.optionalReplacementSpan;
      return own && `${replaced && editor.describe(replaced, name)}: ${own.sort().join(" ")}`;
    }));

  test("call hierarchy", () =>
    expectParity(async (editor, place) => {
      const [item] = [await editor.request("prepareCallHierarchy", place)].flat();
      if (!item || !FILES.includes(editor.name(item.file))) return undefined;
      const named = ({ file, name, selectionSpan }) =>
        `${name.startsWith(editor.path("")) ? "file" : name} ${editor.name(file)}:${selectionSpan.start.line}`;
      const at = { file: item.file, ...item.selectionSpan.start };
      const incoming = await editor.request("provideCallHierarchyIncomingCalls", at);
      const outgoing = await editor.request("provideCallHierarchyOutgoingCalls", at);
      const spans = (file, list) =>
        [...new Set(list.map((span) => editor.describe({ ...span, file })))].sort();
      return [
        named(item),
        ...incoming
          .map(({ from, fromSpans }) => `from ${named(from)} ${spans(from.file, fromSpans)}`)
          .sort(),
        ...outgoing
          .filter(({ to }) => FILES.includes(editor.name(to.file)))
          .map(({ to, fromSpans }) => `to ${named(to)} ${spans(item.file, fromSpans)}`)
          .sort(),
      ].join("; ");
    }));
});
