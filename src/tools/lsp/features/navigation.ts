// Go to definition, type definition, implementation and symbol.
import * as lsp from "vscode-languageserver-protocol";
import { runAsync } from "../../shared/asking.js";
import * as core from "../../shared/core/navigation.js";
import { distinct, toRange, toSpan, type Place } from "../../shared/spans.js";
import type { Documents } from "../documents.js";
import type { RequestScope, Feature } from "../feature.js";
import type { Found, Places } from "../places.js";
import { locationKey } from "../positions.js";

type Params = lsp.TextDocumentPositionParams;
type Answer = lsp.Location | lsp.LocationLink;
type Destination = core.Destination<Found<Answer>>;

function present(found: Destination[], params: Params, places: Places): Answer[] {
  const asked = places.documents.file(params.textDocument.uri);
  return found.map(({ place }) => {
    const { answer, fileName, textSpan, contextSpan = textSpan } = place;
    if ("uri" in answer) return places.locationOf(place);
    const origin = answer.originSelectionRange;
    const [name, context] = [textSpan, contextSpan].map(toRange);
    // Editors reject a link whose name is not inside its context.
    const [start, end] = [Math.min(name.start, context.start), Math.max(name.end, context.end)];
    return {
      ...answer,
      originSelectionRange:
        origin && asked ? (asked.nameAt(params.position) ?? asked.toOriginal(origin)) : origin,
      targetSelectionRange: places.original(fileName).rangeOf(textSpan),
      targetRange: places.original(fileName).rangeOf(toSpan({ start, end })),
    };
  });
}

/** The protocol does not say what a definition is, so the keyword before it must. */
function kindOf({ fileName, textSpan }: Place, documents: Documents): string | undefined {
  const before = documents.get(fileName)?.view.mapped.text.slice(0, textSpan.start) ?? "";
  return /\b(?:interface|type)$/.exec(before.trimEnd().slice(-10))?.[0];
}

async function definition(params: Params, { documents, places }: RequestScope): Promise<Answer[]> {
  const inView = (await places.search(params)(...places.symbolOf(params))) ?? [];
  const found = inView.map((each) => ({ ...each, kind: kindOf(each, documents) }));
  return present(core.definitionsOf(documents, places.cursorOf(params), found), params, places);
}

export const navigation: Feature = {
  "textDocument/definition": definition,
  "custom/textDocument/sourceDefinition": definition,

  async "textDocument/typeDefinition"(params: Params, { documents, places }) {
    const found = await places.search(params)(...places.symbolOf(params));
    return present(core.destinationsOf(documents, found ?? []), params, places);
  },

  async "textDocument/implementation"(params: Params, { places }) {
    const search = core.findImplementations(places, places.cursorOf(params), places.search(params));
    return present((await runAsync(search)) ?? [], params, places);
  },

  async "workspace/symbol"(params: lsp.WorkspaceSymbolParams, { documents, ask, places }) {
    const moved = (await ask<lsp.SymbolInformation[]>(params))?.flatMap((inView) => {
      const symbol = core.symbolToOriginal(documents, inView.name, places.placeOf(inView.location));
      if (!symbol) return [];
      return {
        ...inView,
        kind: symbol.isFunction ? lsp.SymbolKind.Function : inView.kind,
        containerName: inView.containerName && documents.reword(inView.containerName),
        location: places.locationOf(symbol.place),
      };
    });
    return moved ? distinct(moved, ({ name, location }) => name + locationKey(location)) : null;
  },
};
