import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProject, installed } from "../support/project.js";

const real = installed("typescript", "typescript-7");
const urlOf = (name) => JSON.stringify(pathToFileURL(join(real, name)).href);

/**
 * The folder of a TypeScript that stands for a later release: the real one under another version.
 * `alter` is the source of a function that gets each request of its synchronous API, as
 * `(method, params, send)`. `files` replace those of the package.
 */
export function alteredTypeScript({ version = "7.1.99", alter, files }) {
  const project = createProject(
    {
      "package.json": {
        name: "typescript",
        version,
        type: "module",
        bin: { tsc: "bin/tsc" },
        exports: {
          "./package.json": "./package.json",
          "./sync": "./sync.js",
          "./async": "./async.js",
          "./fs": "./dist/api/fs.js",
          "./ast/is": "./dist/ast/is.js",
        },
      },
      "lib/getExePath.js": `export { default } from ${urlOf("lib/getExePath.js")};`,
      "async.js": `export * from ${urlOf("dist/api/async/api.js")};`,
      "sync.js": `import { Client } from ${urlOf("dist/api/sync/client.js")};
        export * from ${urlOf("dist/api/sync/api.js")};
        const alter = ${alter ?? "(method, params, send) => send(params)"};
        const { apiRequest } = Client.prototype;
        Client.prototype.apiRequest = function (method, params) {
          return alter(method, params, (sent) => apiRequest.call(this, method, sent));
        };`,
      ...files,
    },
    { packages: null },
  );
  for (const name of ["bin", "dist"]) symlinkSync(join(real, name), project.path(name), "junction");
  return project.folder;
}
