// tsserver loads a plugin with `require`, and takes the module itself for the factory.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import plugin = require("./plugin.js");

export = plugin.createPlugin;
