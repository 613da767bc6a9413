export default function (immer) {
  immer.enablePatches();
  immer.enableMapSet();
  const base = {
    todos: [{ title: "write", done: false }],
    tags: new Set(["a"]),
    owners: new Map([["write", { name: "first" }]]),
    untouched: { deep: [1, 2, 3] },
  };
  let snapshot;
  const [next, patches, inverse] = immer.produceWithPatches(base, (draft) => {
    draft.todos.push({ title: "test", done: false });
    draft.todos[0].done = true;
    draft.tags.add("b");
    draft.owners.get("write").name = "second";
    snapshot = immer.current(draft.todos);
  });
  const undone = immer.applyPatches(next, inverse);
  return {
    patches,
    snapshot,
    next: [next.todos, [...next.tags], [...next.owners]],
    undone: [undone.todos, [...undone.tags], [...undone.owners]],
    shared: next.untouched === base.untouched,
    frozen: Object.isFrozen(next.todos),
  };
}
