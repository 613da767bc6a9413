// A decorator need not wrap. This one installs the function as a method, and returns it as it is.

function addToClass<Instance>(Class: { prototype: Instance }) {
  return <Method extends (this: Instance, ...args: never[]) => unknown>(method: Method) => {
    // Not enumerable, like a method that is written in the class.
    Object.defineProperty(Class.prototype, method.name, {
      value: method,
      writable: true,
      configurable: true,
    });
    return method;
  };
}

class Vector {
  // A decorator cannot add to the class's type, so the method is declared here.
  declare magnitude: () => number;
  readonly x: number;
  readonly y: number;

  constructor(x: number, y: number) {
    this.x = x;
    this.y = y;
  }
}

const madeEarlier = new Vector(3, 4);

@addToClass(Vector)
export function magnitude(this: Vector) {
  return Math.hypot(this.x, this.y);
}

console.log(madeEarlier.magnitude(), new Vector(5, 12).magnitude());
console.log(Object.keys(Vector.prototype));
