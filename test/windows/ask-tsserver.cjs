// Prints a file's errors, from a tsserver that is started as VS Code starts it.
// Arguments: tsserver.js, the extension's folder, and the file.
const { fork } = require("node:child_process");
const { resolve } = require("node:path");

// VS Code writes the drive in lower case.
const asVsCode = (path) => resolve(path).replace(/^\w:/, (drive) => drive.toLowerCase());
const [script, extension, file, projectRootPath] = [...process.argv.slice(2), "."].map(asVsCode);
const plugin = ["--globalPlugins", "fndeco/editor", "--pluginProbeLocations", extension];
const server = fork(script, ["--useNodeIpc", "--disableAutomaticTypingAcquisition", ...plugin]);

server.on("message", ({ request_seq, body }) => {
  if (request_seq !== 2) return;
  for (const { start, code } of body) console.log(`${start.line}:${start.offset} TS${code}`);
  server.kill();
});
server.send({ seq: 1, type: "request", command: "open", arguments: { file, projectRootPath } });
server.send({ seq: 2, type: "request", command: "semanticDiagnosticsSync", arguments: { file } });
