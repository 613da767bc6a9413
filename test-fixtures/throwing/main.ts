type Action = () => void;

const events: string[] = [];

function layer(label: string, failsOn?: "evaluate" | "apply") {
  events.push(`evaluate ${label}`);
  if (failsOn === "evaluate") throw new Error(label);
  return (fn: Action) => {
    events.push(`apply ${label}`);
    if (failsOn === "apply") throw new Error(label);
    return fn;
  };
}

function attempt(action: Action) {
  try {
    action();
  } catch (error) {
    events.push(error instanceof TypeError ? "TypeError" : `threw ${(error as Error).message}`);
  }
  console.log(events.splice(0).join(", "));
}

attempt(() => {
  @layer("a")
  @layer("b", "evaluate")
  @layer("c")
  function f() {}
  events.push(f.name);
});

attempt(() => {
  @layer("a")
  @layer("b", "apply")
  @layer("c")
  function f() {}
  events.push(f.name);
});

// A missing decorator is an error, never a skipped one.
const missing = JSON.parse("null") as { check: typeof layer };
attempt(() => {
  @missing?.check("a")
  function f() {}
  events.push(String(f));
});

export {};
