import { pass, tag } from "../lib.js";

type Text = () => string;

const app = {
  label: "app",
  route(fn: Text): Text {
    return () => `${this.label}(${fn()})`;
  },
  group(label: string) {
    return { ...this, label };
  },
};
const optional = app as typeof app | undefined;
const list = [tag("element")];
const template = (parts: TemplateStringsArray) => tag(parts[0]);
const arity = (...given: unknown[]) => given.length;
const Maker = function () {
  return tag("new");
} as unknown as new () => (fn: Text) => Text;

@app.route
@app.group("chained").route
// prettier-ignore
@(app.route)
@optional!.route
function members() {
  return "f";
}

@(list[0])
@(list.length > 0 ? tag("conditional") : tag("never"))
// prettier-ignore
@((fn: Text): Text => () => `arrow(${fn()})`)
@(function (fn: Text): Text {
  return () => `function(${fn()})`;
})
@template`template`
@pass<Text>
// prettier-ignore
@new Maker
function others() {
  return "g";
}

@arity
function count() {}

class Registry {
  #decorate = tag("private");
  build() {
    @this.#decorate
    function built() {
      return "h";
    }
    return built();
  }
}

async function awaited() {
  @(await Promise.resolve(tag("awaited")))
  function inner() {
    return "i";
  }
  return inner();
}

function* yielded(): Generator<undefined, string, (fn: Text) => Text> {
  @(yield)
  function inner() {
    return "j";
  }
  return inner();
}
const steps = yielded();
steps.next();

console.log(members());
console.log(others());
console.log(count, new Registry().build(), steps.next(tag("yielded")).value);
void awaited().then(console.log);
