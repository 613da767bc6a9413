// Installs what is missing or out of date, then builds. It takes the flags of install.js.
await import("./install.js");
await import("./build.js");
