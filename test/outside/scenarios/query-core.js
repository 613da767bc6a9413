export default async function ({ QueryClient, QueryObserver, dehydrate, hydrate, hashKey }) {
  const defaultOptions = { queries: { retry: 2, retryDelay: 0, gcTime: Infinity } };
  const client = new QueryClient({ defaultOptions });
  let attempts = 0;
  const query = {
    queryKey: ["user", { id: 1, full: true }],
    async queryFn() {
      if (++attempts < 3) throw new Error("not yet");
      return { attempts, roles: ["reader"] };
    },
  };
  const states = [];
  const stop = new QueryObserver(client, query).subscribe(({ status, failureCount }) =>
    states.push([status, failureCount]),
  );
  const first = await client.fetchQuery(query);
  await client.invalidateQueries({ queryKey: ["user"] });
  stop();

  const second = client.getQueryData(query.queryKey);
  const other = new QueryClient({ defaultOptions });
  hydrate(other, dehydrate(client));
  return {
    states,
    first,
    shared: first.roles === second.roles,
    hydrated: other.getQueryData(query.queryKey),
    key: hashKey(query.queryKey),
  };
}
