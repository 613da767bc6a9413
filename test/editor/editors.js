// tsserver and the language server behind one set of questions. A cursor is a piece of a file's text
// with a `|` in it. A place is answered as `file: its line, with «the place»`.
import { Client, positionIn, projectOf } from "../lsp/client.js";
import { createProject } from "../support/project.js";
import { Editor, TOOLCHAINS, tsconfig } from "./tsserver.js";

/** tsserver sends numbers, which its clients must know. */
const TOKEN_TYPES = `class enum interface namespace typeParameter type parameter variable
  enumMember property function member`.split(/\s+/);
const TOKEN_MODIFIERS = ["declaration", "static", "async", "readonly", "defaultLibrary", "local"];

const colour = (word, type, modifiers, names) =>
  [
    word,
    type,
    ...TOKEN_MODIFIERS.filter(
      (name) => names.includes(name) && modifiers & (1 << names.indexOf(name)),
    ),
  ].join(" ");

function tsserver(files, toolchain) {
  const editor = new Editor(createProject({ "tsconfig.json": tsconfig(), ...files }), {
    toolchain,
  });
  const ask = (command, name, cursor, more) =>
    editor.request(command, { ...editor.at(name, cursor), ...more });
  const show = (span, file = span.file) => {
    const name = editor.name(file);
    const lines = editor.text(name).split("\n");
    const before = lines[span.start.line - 1].slice(0, span.start.offset - 1);
    const after = lines[span.end.line - 1].slice(span.end.offset - 1);
    return `${name}: ${`${before}«${editor.slice(name, span)}»${after}`.trim()}`;
  };
  const places = (spans) => spans.map((span) => show(span)).sort();

  return {
    stop: () => editor.close(),
    open: (texts) => editor.show(texts),
    definitions: async (...at) => places(await ask("definition", ...at)),
    typeDefinitions: async (...at) => places(await ask("typeDefinition", ...at)),
    implementations: async (...at) => places(await ask("implementation", ...at)),
    references: async (...at) => places((await ask("references", ...at)).refs),

    async highlights(name, cursor) {
      const [{ file, highlightSpans }] = await ask("documentHighlights", name, cursor, {
        filesToSearch: [editor.path(name)],
      });
      return places(highlightSpans.map((span) => ({ ...span, file })));
    },

    async aroundDefinition(...at) {
      const [{ file, contextStart, contextEnd }] = await ask("definition", ...at);
      return editor.slice(editor.name(file), { start: contextStart, end: contextEnd });
    },

    async rename(name, cursor, to) {
      const { info, locs } = await ask("rename", name, cursor);
      if (!info.canRename) return undefined;
      const edit = ({ prefixText = "", suffixText = "", ...span }) => ({
        ...span,
        newText: prefixText + to + suffixText,
      });
      const edits = locs.map((each) => ({ fileName: each.file, textChanges: each.locs.map(edit) }));
      return { offered: info.displayName.trim(), texts: editor.applied(edits) };
    },

    async calls(direction, name, cursor) {
      const item = cursor ? await ask("prepareCallHierarchy", name, cursor) : undefined;
      const { file, selectionSpan } = item ?? {
        file: editor.path(name),
        selectionSpan: { start: { line: 1, offset: 1 } },
      };
      const found = await editor.request(`provideCallHierarchy${direction}Calls`, {
        file,
        ...selectionSpan.start,
      });
      return found.map(({ from, to, fromSpans }) => {
        const other = from ?? to;
        return {
          name: other.name.split("/").at(-1),
          declared: show(other.selectionSpan, other.file),
          at: fromSpans.map((span) => show(span, from?.file ?? file)),
        };
      });
    },

    async colours(name, start, end) {
      const part = { file: editor.path(name), start, length: end - start, format: "2020" };
      const { spans } = await editor.request("encodedSemanticClassifications-full", part);
      return spans.flatMap((at, index) => {
        if (index % 3) return [];
        const [length, code] = spans.slice(index + 1);
        return colour(
          editor.text(name).slice(at, at + length),
          TOKEN_TYPES[(code >> 8) - 1],
          code,
          TOKEN_MODIFIERS,
        );
      });
    },

    async warnings(name) {
      const found = (await editor.diagnostics(name)).filter(
        ({ category }) => category === "warning",
      );
      return found.map((each) => ({
        code: each.code,
        at: show(each, editor.path(name)),
        message: each.text,
      }));
    },
  };
}

async function languageServer(files) {
  const client = await Client.start(projectOf(files));
  const { tokenTypes, tokenModifiers } =
    client.initialized.capabilities.semanticTokensProvider.legend;
  const rangeIn = (name, ...ends) => {
    const [start, end] = ends.map((offset) => positionIn(client.text(name), offset));
    return { start, end };
  };

  return {
    stop: () => client.stop(),
    open: (texts) => Object.entries(texts).forEach(([name, text]) => client.open(name, text)),
    definitions: (...at) => client.places("definition", ...at),
    typeDefinitions: (...at) => client.places("typeDefinition", ...at),
    implementations: (...at) => client.places("implementation", ...at),
    references: (...at) =>
      client.places("references", ...at, { context: { includeDeclaration: true } }),
    highlights: (...at) => client.places("documentHighlight", ...at),

    async aroundDefinition(...at) {
      const [{ targetUri: uri, targetRange: range }] = await client.ask("definition", ...at);
      return /«([^]*)»/.exec(client.show({ uri, range }))[1];
    },

    async rename(name, cursor, newName) {
      // An editor need not prepare, so the rename itself must refuse.
      const edit = await client.ask("rename", name, cursor, { newName }).catch((error) => {
        if (!/cannot rename/.test(error.message)) throw error;
      });
      if (!edit) return undefined;
      const { placeholder } = await client.ask("prepareRename", name, cursor);
      return { offered: placeholder, texts: client.edited(edit) };
    },

    async calls(direction, name, cursor) {
      const range = rangeIn(name, 0, 0);
      const [item] = cursor
        ? await client.ask("prepareCallHierarchy", name, cursor)
        : [{ name, kind: 2, uri: client.uri(name), range, selectionRange: range }];
      const found = await client.request(`callHierarchy/${direction.toLowerCase()}Calls`, { item });
      return found.map(({ from, to, fromRanges }) => {
        const other = from ?? to;
        return {
          name: other.name,
          declared: client.show({ uri: other.uri, range: other.selectionRange }),
          at: fromRanges.map((range) => client.show({ uri: (from ?? item).uri, range })),
        };
      });
    },

    async colours(name, start, end) {
      const range = rangeIn(name, start, end);
      const { data } = await client.ask("semanticTokens/range", name, undefined, { range });
      const text = client.text(name).split("\n");
      const tokens = [];
      for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
        const [lines, columns, length, type, modifiers] = data.slice(index);
        line += lines;
        column = columns + (lines ? 0 : column);
        const word = text[line].slice(column, column + length);
        tokens.push(colour(word, tokenTypes[type], modifiers, tokenModifiers));
      }
      return tokens;
    },

    async warnings(name) {
      const { items } = await client.ask("diagnostic", name);
      const found = items.filter(({ severity }) => severity === 2);
      return found.map(({ code, range, message }) => ({
        code,
        at: client.show({ uri: client.uri(name), range }),
        message,
      }));
    },
  };
}

/** `start` takes the project's files. */
export const EDITORS = [
  ...TOOLCHAINS.map(({ version, toolchain }) => ({
    name: `tsserver ${version}`,
    start: (files) => tsserver(files, toolchain),
  })),
  { name: "fndeco lsp", start: languageServer },
];
