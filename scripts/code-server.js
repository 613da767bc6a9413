// code-server is VS Code with its window in a browser.
import { join } from "node:path";
import { cachePath, installFromConda, installOnce } from "./downloads.js";

const VERSION = "4.114";

export const CODE_SERVER = cachePath(`code-server-${VERSION}`);

/** conda-forge's launcher splits arguments at spaces, so this is what it would start. */
export const CODE_SERVER_COMMAND = ["bin/node", "share/code-server/out/node/entry.js"].map((path) =>
  join(CODE_SERVER, "conda", path),
);

export function installCodeServer() {
  installOnce(CODE_SERVER, () =>
    installFromConda(join(CODE_SERVER, "conda"), `code-server=${VERSION}`),
  );
}
