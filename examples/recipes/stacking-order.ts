// Decorators are evaluated from the top and applied from the bottom, so the top one is outermost.

function tag(name: string) {
  console.log(`evaluate ${name}`);
  return (fn: (text: string) => string) => {
    console.log(`apply ${name}`);
    return (text: string) => {
      console.log(`enter ${name}`);
      return `<${name}>${fn(text)}</${name}>`;
    };
  };
}

@tag("b")
@tag("i")
function greet(name: string) {
  return `Hello, ${name}`;
}

console.log(greet("world"));
