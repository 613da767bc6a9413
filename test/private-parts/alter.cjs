// Changes a tool's code as it is read, as a later release might. The files on disk stay as they are.
const fs = require("node:fs");
const Module = require("node:module");
const { pathToFileURL } = require("node:url");
const { isMainThread } = require("node:worker_threads");

const { changes, receipts } = JSON.parse(process.env.ALTERATIONS);

function altered(path, source) {
  const name = String(path).replaceAll("\\", "/");
  for (const [index, { file, from, to }] of changes.entries()) {
    if (!name.includes(`/node_modules/${file}`) || !/\.[cm]?js$/.test(name)) continue;
    if (!String(source).includes(from)) continue;
    source = String(source).replaceAll(from, () => to);
    fs.writeFileSync(`${receipts}/${index}`, "");
  }
  return source;
}

// Some tools read a compiler as text, and run that.
const { readFileSync } = fs;
fs.readFileSync = (path, options) => {
  const content = readFileSync(path, options);
  return typeof content === "string" ? altered(path, content) : content;
};
Module.syncBuiltinESMExports();

const { _compile } = Module.prototype;
Module.prototype._compile = function (code, path, ...rest) {
  return _compile.call(this, altered(path, code), path, ...rest);
};

exports.load = async (url, context, next) => {
  const loaded = await next(url, context);
  return loaded.format === "module" ? { ...loaded, source: altered(url, loaded.source) } : loaded;
};
if (isMainThread && changes.some(({ isModule }) => isModule)) {
  Module.register(pathToFileURL(__filename));
}
