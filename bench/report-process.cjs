// Preloaded into a build, to tell its peak memory.
process.on("exit", () => {
  process.stderr.write(`\nPEAK_KILOBYTES ${process.resourceUsage().maxRSS}\n`);
});
