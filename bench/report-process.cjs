// Preloaded into a build, to tell its peak memory and whether it loaded TypeScript.
process.on("exit", () => {
  const parser = Object.keys(require.cache).some((path) => path.endsWith("typescript.js"));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  process.stderr.write(`\nREPORT ${JSON.stringify({ megabytes, parser })}\n`);
});
