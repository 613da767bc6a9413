// A default export that is an arrow function.
const seen: CallableFunction[] = [];
const guarded = <A extends unknown[]>(fn: (...args: A) => Promise<string>) => {
  const wrapper = async (...args: A) => `guarded ${await fn(...args)}`;
  seen.push(wrapper);
  return wrapper;
};

@guarded
export default async (name: string) => name;

console.log(await seen[0]!("x"), seen[0]!.name, seen[0]!.length);
