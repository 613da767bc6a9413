// Preloaded into a build, to tell its peak memory and whether it loaded TypeScript.
const { hasLoadedParser } = require("../test/support/parser-watch.cjs");

process.on("exit", () => {
  const parser = hasLoadedParser();
  const megabytes = process.resourceUsage().maxRSS / 1024;
  process.stderr.write(`\nREPORT ${JSON.stringify({ megabytes, parser })}\n`);
});
