import { tag } from "../lib.js";

const seen: string[] = [];

{
  @tag("block")
  function f() {
    return 1;
  }
  seen.push(f());
}

switch (seen.length) {
  case 1:
    @tag("case")
    function inCase() {
      return 2;
    }
    seen.push(inCase());
    break;
  default:
    seen.push("default");
}

const perTurn: (() => string)[] = [];
for (const turn of [3, 4]) {
  @tag(`loop${turn}`)
  function f() {
    return turn;
  }
  perTurn.push(f);
}
seen.push(...perTurn.map((each) => each()));

class Holder {
  static {
    @tag("static")
    function f() {
      return 5;
    }
    seen.push(f());
  }

  label = "method";

  get value() {
    @tag(this.label)
    const f = () => this.label.length;
    return f();
  }
}
seen.push(new Holder().value);

try {
  throw new Error("catch");
} catch (error) {
  @tag((error as Error).message)
  function f() {
    return 7;
  }
  seen.push(f());
}

@tag(
  (() => {
    @tag("argument")
    @tag("of")
    function label() {
      return 8;
    }
    return label();
  })(),
)
function outer() {
  @tag("body")
  function inner() {
    return 9;
  }
  return inner();
}
seen.push(outer());

console.log(seen.join("\n"));
