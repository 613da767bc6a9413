// Packs the VS Code extension as editor/fndeco.vsix. That is a zip file, with the same bytes on every machine.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { zipSync } from "fflate";

/** A zip file holds local time, so this is the same in every time zone. */
const MODIFIED = new Date(2000, 0, 1);

const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`;

const vsixManifestOf = ({ name, publisher, version, displayName, description }) =>
  `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
    <Description>${description}</Description>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
  </Assets>
</PackageManifest>
`;

export async function vsixOf(root) {
  const read = (name) => readFileSync(new URL(name, root), "utf8");
  async function bundle(contents) {
    const folder = fileURLToPath(new URL("dist/src/tools/vscode/", root));
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: folder },
      absWorkingDir: folder,
      bundle: true,
      platform: "node",
      external: ["vscode"],
      write: false,
    });
    return outputFiles[0].text;
  }

  const { version } = JSON.parse(read("package.json"));
  const manifest = { ...JSON.parse(read("src/tools/vscode/manifest.json")), version };
  const files = {
    "[Content_Types].xml": CONTENT_TYPES,
    "extension.vsixmanifest": vsixManifestOf(manifest),
    "extension/package.json": JSON.stringify(manifest, null, 2),
    "extension/LICENSE.txt": read("LICENSE"),
    "extension/extension.js": await bundle('export * from "./extension.js";'),
    // tsserver looks for an extension's plugin here alone, and takes the module itself for the factory.
    "extension/node_modules/fndeco/editor.js": await bundle(
      'module.exports = require("./server-plugin.js").createPlugin;',
    ),
  };
  const entries = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]);
  return zipSync(Object.fromEntries(entries), { mtime: MODIFIED });
}

export async function writeVsix(root) {
  writeFileSync(new URL("editor/fndeco.vsix", root), await vsixOf(root));
}
