// Wine 10, and Node for Windows. Debian 12's Wine 8 cannot run esbuild, the bundlers' native bindings
// or npm's .cmd files. So Debian 13's is unpacked into a private folder, with the C library that it needs.
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachePath, installFromConda, installOnce, run } from "./downloads.js";

const RELEASE = "trixie";
const PACKAGES = "wine64 libwine libc6 libgcc-s1 libunwind8 liblzma5 libz-mingw-w64".split(" ");
const NODE_VERSION = "22.22.2";

export const WINE = cachePath(`wine-10-node-${NODE_VERSION}`);
const path = (...parts) => join(WINE, ...parts);
const LIBRARIES = path("usr/lib/x86_64-linux-gnu");

export const WINE_COMMAND = path("usr/lib/wine/wine64");
export const WINE_SERVER = path("usr/lib/wine/wineserver64");
export const DRIVE_C = path("prefix/drive_c");

export const WINE_ENV = {
  WINEPREFIX: path("prefix"),
  WINELOADER: WINE_COMMAND,
  WINEPATH: "C:\\nodejs",
  WINEDEBUG: "-all",
  // Without the first two it offers to download .NET and a browser. The third writes desktop menus.
  WINEDLLOVERRIDES: "mscoree=;mshtml=;winemenubuilder.exe=",
  DISPLAY: "",
  // The encoding of file names.
  LC_ALL: "C.UTF-8",
};

export function installWine() {
  installOnce(WINE, () => {
    installFromConda(path("tools"), "patchelf");
    unpackPackages();
    relocate();
    const env = { ...process.env, ...WINE_ENV };
    run(WINE_COMMAND, ["winecfg", "-v", "win10"], { env });
    run(WINE_SERVER, ["--wait"], { env });
    installFromConda(join(DRIVE_C, "nodejs"), "--platform", "win-64", `nodejs=${NODE_VERSION}`);
    rmSync(path("tools"), { recursive: true });
  });
}

/** apt gets a list of sources and a state of its own, so the machine's packages stay as they are. */
function unpackPackages() {
  const query = ["indextargets", "--no-release-info", "--format", "$(REPO_URI)"];
  const mirror = /^\S+\/debian\/?$/m.exec(run("apt-get", query, { stdio: "pipe" }))?.[0];
  if (!mirror) throw new Error("Wine is taken from Debian, and apt here has no source for Debian.");

  const cwd = path("apt");
  mkdirSync(join(cwd, "lists/partial"), { recursive: true });
  const key = "[arch=amd64 signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]";
  writeFileSync(join(cwd, "sources.list"), `deb ${key} ${mirror} ${RELEASE} main\n`);
  const options = [
    `Dir::Etc::SourceList=${cwd}/sources.list`,
    "Dir::Etc::SourceParts=-",
    `Dir::State::Lists=${cwd}/lists`,
    "Dir::State::status=/dev/null",
    `Dir::Cache=${cwd}`,
  ].flatMap((option) => ["-o", option]);
  run("apt-get", ["-qq", ...options, "update"]);
  run("apt-get", ["-qq", ...options, "download", ...PACKAGES], { cwd });
  for (const name of readdirSync(cwd)) {
    if (name.endsWith(".deb")) run("dpkg", ["--extract", name, WINE], { cwd });
  }
  rmSync(cwd, { recursive: true });
}

/** Does for this folder what the packages expect of an install at the root. */
function relocate() {
  const loader = ["--set-interpreter", join(LIBRARIES, "ld-linux-x86-64.so.2")];
  for (const program of [WINE_COMMAND, WINE_SERVER]) {
    run(path("tools/bin/patchelf"), [
      ...loader,
      "--force-rpath",
      "--set-rpath",
      LIBRARIES,
      program,
    ]);
  }
  // Debian's is a script with absolute paths.
  rmSync(path("usr/lib/wine/wineserver"));
  symlinkSync(WINE_SERVER, path("usr/lib/wine/wineserver"));
  symlinkSync(".", path("usr/share/wine/wine"));

  // libwine's postinst marks this library as Wine's own, in the place of its DOS stub.
  const zlib = readFileSync(path("usr/x86_64-w64-mingw32/lib/zlib1.dll"));
  zlib.fill(0, 64, 96).write("Wine builtin DLL", 64);
  writeFileSync(join(LIBRARIES, "wine/x86_64-windows/zlib1.dll"), zlib);
}
