// Tells whether this process has read TypeScript's code, whole or in part. Load it before fndeco.
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");

const isTypeScript = (path) => String(path).endsWith("typescript.js");

let isOpened = false;
const { openSync } = fs;
fs.openSync = (path, ...rest) => {
  isOpened ||= isTypeScript(path);
  return openSync(path, ...rest);
};
syncBuiltinESMExports();

exports.hasLoadedCompiler = () => Object.keys(require.cache).some(isTypeScript);
exports.hasLoadedParser = () => isOpened || exports.hasLoadedCompiler();
