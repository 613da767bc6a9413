// Runs emitted JavaScript of any module kind in this process.
import { createRequire } from "node:module";
import { transformSync } from "esbuild";

const element = (type, props, ...rest) => [type.name ?? type, props, rest[2]];
const PACKAGES = {
  tslib: createRequire(import.meta.url)("tslib"),
  react: { createElement: element, Fragment: "fragment" },
  "react/jsx-runtime": { jsx: element, jsxs: element, Fragment: "fragment" },
  "react/jsx-dev-runtime": { jsxDEV: element, Fragment: "fragment" },
};

const scripts = new Map();

/** Module syntax and JSX become calls, and a name that is declared twice is an error. */
function asScript(text) {
  if (!scripts.has(text)) {
    const options = { loader: "jsx", format: "cjs", target: "es2022" };
    const supported = { "dynamic-import": false };
    scripts.set(text, transformSync(text, { ...options, supported }).code);
  }
  return scripts.get(text);
}

/** What the file logs and what its exported functions return. */
export async function run(outputs, entry) {
  const logged = [];
  const log = (...values) => void logged.push(JSON.stringify(values));
  const pending = [];
  const loaded = new Map(Object.entries(PACKAGES));

  function load(specifier) {
    const name = specifier.replace("./", "");
    if (loaded.has(name)) return loaded.get(name);
    if (!(name in outputs)) throw new Error(`Cannot find ${specifier}`);
    const module = { exports: {} };

    const require = (wanted, resolve) =>
      Array.isArray(wanted) ? resolve(load(wanted[0])) : load(wanted);
    const define = (needs, body) =>
      body(...needs.map((need) => ({ require, exports: module.exports })[need] ?? load(need)));
    const register = (needs, declare) => {
      const publish = (key, value) => {
        Object.assign(module.exports, typeof key === "string" ? { [key]: value } : key);
        return value;
      };
      const { setters, execute } = declare(publish, { import: async (need) => load(need) });
      needs.forEach((need, index) => setters[index](load(need)));
      execute();
    };
    const scope = {
      module,
      exports: module.exports,
      require,
      define,
      System: { register },
      log,
      later: (work) => pending.push(work),
    };
    new Function(...Object.keys(scope), asScript(outputs[name]))(...Object.values(scope));
    loaded.set(name, module.exports);
    return module.exports;
  }

  const exports = load(entry);
  for (const key of Object.keys(exports).sort()) log(key, await exports[key].call?.());
  for (const work of pending) await work();
  return logged;
}
