// The calls must not join the lines around them, which the arrow functions do not.
import { pass, tag } from "../lib.js"

const run = (fn: () => unknown) => console.log(fn())

const first = @tag("first") () => {
  return 1
}
[first].forEach(run)

run(first)
@(run) () => "statement"

class Fields {
  field = @tag("field") () => {
    return 2
  }
  ["method"]() {
    return this.field()
  }
}
run(() => new Fields().method())

function make() {
  return @tag("returned") // The line break must not end the statement.
    () => 3
}
run(make())

const tight = {@pass["key"](){return 4},@tag("tight")async*other(){}}
run(@tag("no spaces")()=>tight.key())
