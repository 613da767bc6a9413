// `import "fndeco/required";` is removed by every host, so only a build without fndeco gets here.
// It is CommonJS so that both `import` and `require` can load it.
throw new Error(
  'fndeco: a file that imports "fndeco/required" was built without fndeco, so its function ' +
    "decorators were dropped. Set up fndeco in the tool that builds or runs it: see docs/hosts.md " +
    "in the fndeco package.",
);
