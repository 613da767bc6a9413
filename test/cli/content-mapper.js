// A content mapper for TypeScript 7, to which a .foo file is TypeScript as it stands.
let input = Buffer.alloc(0);
const answers = {
  initialize: () => ({ positionEncoding: "utf-16", diagnosticSource: "foo" }),
  openProject: () => ({}),
  closeProject: () => null,
  transform: ({ content }) => ({
    text: content,
    extension: ".ts",
    mappings: [[0, content.length, 0, content.length, 0]],
  }),
};
process.stdin.on("data", (chunk) => {
  input = Buffer.concat([input, chunk]);
  for (let head; (head = /^Content-Length: (\d+)\r\n\r\n/.exec(input));) {
    const end = head[0].length + Number(head[1]);
    if (input.length < end) return;
    const { id, method, params } = JSON.parse(input.subarray(head[0].length, end));
    input = input.subarray(end);
    const reply = JSON.stringify({ jsonrpc: "2.0", id, result: answers[method](params) });
    process.stdout.write(`Content-Length: ${Buffer.byteLength(reply)}\r\n\r\n${reply}`);
  }
});
