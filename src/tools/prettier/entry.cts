// Prettier 3 imports a plugin. Prettier 2 requires it, and lacks the modules that ours builds on.
/* eslint-disable @typescript-eslint/no-require-imports */
import installed = require("../shared/installed-tool.js");

// There the plugin stays empty, so that files without decorators are formatted as before.
export = installed.checkPeer("prettier") ? (require("./index.js") as object) : {};
