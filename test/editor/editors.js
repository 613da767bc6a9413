// tsserver and the language server behind one set of questions. A cursor is a piece of a file's text
// with a `|` in it. A place is answered as `file: its line, with «the place»`.
import { applyEdits, Client, positionIn, projectOf } from "../lsp/client.js";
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

const FORMAT = { tabSize: 2, insertSpaces: true };

/** Each item of a tree as a line, indented by its depth. */
const linesOf = (items = [], describe, below) =>
  items.flatMap((item) => [
    describe(item),
    ...linesOf(item[below], describe, below).map((line) => `  ${line}`),
  ]);

const stepsOf = (step) => (step ? [step, ...stepsOf(step.parent)] : []);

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
  const whole = (name) => editor.over(name, editor.text(name));
  const edited = (name, textChanges) =>
    editor.applied([{ fileName: editor.path(name), textChanges }])[name];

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

    hover: (...at) => editor.hover(...at),
    completions: async (...at) =>
      (await ask("completionInfo", ...at))?.entries.map(({ name }) => name) ?? [],

    async signature(...at) {
      const help = await ask("signatureHelp", ...at);
      return help && `${help.items[0].prefixDisplayParts[0].text} ${help.argumentIndex}`;
    },

    async hints(name) {
      const part = { file: editor.path(name), start: 0, length: editor.text(name).length };
      const found = (await editor.request("provideInlayHints", part)).filter(
        ({ position }) => !/\)$/.test(editor.text(name).slice(0, editor.offset(name, position))),
      );
      return edited(
        name,
        found.map(({ position, text, displayParts }) => {
          const label = text || displayParts.map((each) => each.text).join("");
          return { start: position, end: position, newText: `‹${label}›` };
        }),
      );
    },

    async outline(name) {
      const { childItems } = await editor.request("navtree", { file: editor.path(name) });
      const describe = ({ text, spans }) =>
        `${text}: ${editor.slice(name, spans[0]).split("\n")[0]}`;
      return linesOf(childItems, describe, "childItems").sort();
    },

    async folds(name) {
      const found = await editor.request("getOutliningSpans", { file: editor.path(name) });
      return found.map(({ textSpan: { start, end } }) => [start.line, end.line]);
    },

    async selections(name, cursor) {
      const { file, ...location } = editor.at(name, cursor);
      const [first] = await editor.request("selectionRange", { file, locations: [location] });
      return stepsOf(first).map(({ textSpan }) => editor.slice(name, textSpan));
    },

    async formatted(name, needle) {
      const { startLine, startOffset, ...rest } = needle ? editor.over(name, needle) : whole(name);
      return edited(
        name,
        await editor.request("format", { line: startLine, offset: startOffset, ...rest }),
      );
    },

    typed: async (name, cursor, key) =>
      edited(name, await ask("formatonkey", name, cursor, { key })),

    async errors(name) {
      const found = (await editor.diagnostics(name)).filter(({ category }) => category === "error");
      return found.map((each) => `${each.code} ${editor.slice(name, each)}`);
    },

    /** The text after each fix for the first error. */
    async fixed(name) {
      const [error] = await editor.diagnostics(name);
      const asked = { ...editor.range(name, error), errorCodes: [error.code] };
      const fixes = await editor.request("getCodeFixes", asked);
      return fixes.map(({ changes }) => editor.applied(changes)[name]);
    },

    async organized(name) {
      const scope = { type: "file", args: { file: editor.path(name) } };
      return editor.applied(await editor.request("organizeImports", { scope }))[name];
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
  const slice = (name, range) => /«([^]*)»/.exec(client.show({ uri: client.uri(name), range }))[1];
  const edited = (name, edits) => applyEdits(client.text(name), edits ?? []);
  const actions = async (name, more) =>
    (await client.ask("codeAction", name, undefined, more)).map(
      ({ edit }) => client.edited(edit)[name],
    );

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

    hover: async (...at) => /^```\w*\n([^]*?)\n```/.exec(await client.hover(...at))?.[1],
    completions: async (...at) =>
      (await client.ask("completion", ...at))?.items.map(({ label }) => label) ?? [],

    async signature(...at) {
      const help = await client.ask("signatureHelp", ...at);
      if (!help) return undefined;
      const [{ label, activeParameter = help.activeParameter }] = help.signatures;
      return `${/^\w+/.exec(label)} ${activeParameter}`;
    },

    async hints(name) {
      const edits = (await client.ask("inlayHint", name)).map(({ position, label }) => {
        const text = typeof label === "string" ? label : label.map(({ value }) => value).join("");
        return { range: { start: position, end: position }, newText: `‹${text}›` };
      });
      return edited(name, edits);
    },

    async outline(name) {
      const describe = (item) => `${item.name}: ${slice(name, item.range).split("\n")[0]}`;
      return linesOf(await client.ask("documentSymbol", name), describe, "children").sort();
    },

    async folds(name) {
      const found = await client.ask("foldingRange", name);
      return found.map(({ startLine, endLine }) => [startLine + 1, endLine + 1]);
    },

    async selections(name, cursor) {
      const offset = client.text(name).indexOf(cursor.replace("|", "")) + cursor.indexOf("|");
      const positions = [positionIn(client.text(name), offset)];
      const [first] = await client.ask("selectionRange", name, undefined, { positions });
      return stepsOf(first).map(({ range }) => slice(name, range));
    },

    async formatted(name, needle) {
      const start = client.text(name).indexOf(needle);
      const range = needle && rangeIn(name, start, start + needle.length);
      const method = needle ? "rangeFormatting" : "formatting";
      return edited(name, await client.ask(method, name, undefined, { range, options: FORMAT }));
    },

    typed: async (name, cursor, ch) =>
      edited(name, await client.ask("onTypeFormatting", name, cursor, { ch, options: FORMAT })),

    errors: async (name) =>
      (await client.errors(name)).map(({ code, range }) => `${code} ${slice(name, range)}`),

    async fixed(name) {
      const [error] = await client.errors(name);
      return actions(name, {
        range: error.range,
        context: { diagnostics: [error], only: ["quickfix"] },
      });
    },

    async organized(name) {
      const context = { diagnostics: [], only: ["source.organizeImports"] };
      return (await actions(name, { context }))[0];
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
