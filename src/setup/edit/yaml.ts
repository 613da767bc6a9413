// Edits of a YAML file. The parser gives the places, so that all else stays as it is written.
import {
  isMap,
  isScalar,
  isSeq,
  parseDocument,
  visit,
  type Document,
  type Node,
  type YAMLSeq,
} from "yaml";
import type { Range } from "../../../transformer/text/range.js";
import { CannotEdit } from "../need.js";
import { findTooDeepIn, TOO_DEEP } from "./depth.js";
import { Layout } from "./layout.js";
import { placeIn } from "./place.js";

/** Undefined for a file that is empty or has a mistake. */
export function yamlValueOf(text: string): unknown {
  try {
    return parse(text).toJS() ?? undefined;
  } catch {
    return undefined;
  }
}

/** Puts a string last in the list under `key` at the top level, and in each such list below. */
export function addToYamlLists(text: string, key: string, value: string): string {
  const layout = new Layout(text);
  const document = parse(text);
  const { contents } = document;
  if (contents && (!isMap(contents) || contents.has("<<"))) {
    throw CannotEdit.at(text, rangeOf(contents).start, "this is no plain key and value");
  }
  visit(document, {
    Pair(_, pair) {
      if (!isScalar(pair.key) || pair.key.value !== key) return;
      if (!isSeq(pair.value) || !pair.value.items.every(isScalar)) {
        throw CannotEdit.at(text, rangeOf(pair.key).end + 1, "this is no list of strings");
      }
      placeLast(layout, pair.value, value);
    },
  });
  if (contents?.flow && !contents.has(key)) {
    const items = contents.items.map((pair) => ({
      ...rangeOf(pair.key),
      end: rangeOf(pair.value ?? pair.key).end,
    }));
    layout.append(flowList(text, contents, items), `${key}: [${value}]`);
  } else if (!contents?.has(key)) layout.addLines(`${key}:\n\t- ${value}`);
  return layout.toString();
}

/** Replaces a string that the file has, in the same quotes. */
export function setYaml(text: string, path: string[], value: string): string {
  const old = parse(text).getIn(path, true);
  if (!isScalar(old)) throw new CannotEdit(`it has no ${path.join(".")}`);
  const layout = new Layout(text);
  layout.replace(rangeOf(old), quotedLike(text, old, value));
  return layout.toString();
}

function parse(text: string): Document {
  const tooDeepAt = findTooDeepIn(text, true);
  if (tooDeepAt !== undefined) throw CannotEdit.at(text, tooDeepAt, TOO_DEEP);
  // In yaml 2.9 the check for a repeated key takes quadratic time.
  const document = parseDocument(text, { prettyErrors: false, uniqueKeys: false });
  const [error] = document.errors;
  if (error) throw CannotEdit.at(text, error.pos[0], error.message);
  return document;
}

function placeLast(layout: Layout, list: YAMLSeq, value: string): void {
  const nodes = list.items as Node[];
  const items = nodes.map(rangeOf);
  const item = nodes[0] ? quotedLike(layout.text, nodes[0], value) : `"${value}"`;
  if (list.flow) return placeIn(layout, flowList(layout.text, list, items), item, "last");
  const last = items.at(-1)!;
  const end = layout.endOfLine(last.end);
  if (nodes.some((node) => isScalar(node) && node.value === value)) {
    placeIn(
      layout,
      { start: rangeOf(list).start, end, items, hasTrailingComma: false },
      item,
      "last",
    );
  } else layout.insert(end, `\n- ${item}`, layout.indentAt(last.start));
}

function flowList(text: string, node: Node, items: Range[]) {
  const { start, end } = rangeOf(node);
  const hasTrailingComma = text
    .slice(items.at(-1)?.end ?? end, end)
    .trimStart()
    .startsWith(",");
  return { start: start + 1, end: end - 1, items, hasTrailingComma };
}

function quotedLike(text: string, model: Node, value: string): string {
  const quote = /["']?/y.exec(text[rangeOf(model).start])![0];
  return quote + value + quote;
}

function rangeOf(node: unknown): Range {
  const [start, end] = (node as Node).range!;
  return { start, end };
}
