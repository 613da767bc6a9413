// A decorator runs once for each function, so its variables are that function's private state.

function runningAverage<Args extends unknown[]>(fn: (...args: Args) => number) {
  let total = 0;
  let count = 0;
  const wrapper = (...args: Args) => {
    const result = fn(...args);
    total += result;
    count++;
    return result;
  };
  return Object.assign(wrapper, { average: () => total / count });
}

@runningAverage
function area(width: number, height: number) {
  return width * height;
}

@runningAverage
function wordCount(text: string) {
  return text.split(" ").length;
}

console.log(area(2, 3), area(4, 5), wordCount("only three words"));
console.log(`average area ${area.average()}, average word count ${wordCount.average()}`);
