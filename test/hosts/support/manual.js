import { blocksOf } from "../../manual/pages.js";

export { tableUnder } from "../../manual/pages.js";

/** Every code block of docs/hosts.md, by the file name in its first line. */
export const snippets = Object.fromEntries(
  blocksOf("docs/hosts.md").map(({ fileName, code }) => [fileName, code]),
);
