// Preloaded into Next.js, whose dev server asks the registry for news.
const { fetch } = globalThis;

globalThis.fetch = async (resource, options) => {
  const { hostname } = new URL(resource.url ?? resource);
  if (["127.0.0.1", "localhost", ""].includes(hostname)) return fetch(resource, options);
  throw new TypeError(`The tests are offline: ${hostname}`);
};
