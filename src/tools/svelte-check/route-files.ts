// svelte-check adds SvelteKit's types to a route's exports, at offsets from a parse of its own
// (`upsertKitFile` in svelte-check 4.8). An inline decorator derails that parse, so it gets a text of
// the same length without them.
import { scanSource } from "../../../transformer/project/scan-source.js";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { SOURCE_FILE } from "../../../transformer/text/file-kind.js";

export function withoutInlineDecorators(ts: TypeScript): TypeScript["createSourceFile"] {
  return (fileName, text, ...rest) => {
    const scanned = SOURCE_FILE.test(fileName) ? scanSource({ text, fileName }, ts) : undefined;
    let blanked = text;
    for (const { kind, start, decorators } of scanned?.inline.toReversed() ?? []) {
      const { end } = decorators.at(-1)!;
      // As a call would be, an assignment is typed as a whole. A bare function gets typed parameters.
      const blank = (kind === "inline" ? "_=" : "").padEnd(end - start);
      blanked = blanked.slice(0, start) + blank + blanked.slice(end);
    }
    return Object.assign(ts.createSourceFile(fileName, blanked, ...rest), { text });
  };
}
