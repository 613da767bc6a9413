import { localNameOf, shownImport, type Import } from "../edit/imports.js";
import { wrapExport } from "../edit/modules.js";
import { nodesIn, Source, ts } from "../edit/source.js";
import { exportOf, outcomesOf } from "../edit/values.js";
import type { Stack } from "../need.js";
import { moduleNames } from "../project.js";

const WRAPPER: Import = { module: "fndeco/next", name: "withFndeco" };

export const next: Stack = (project) => {
  const config = project.first(moduleNames("next.config"));
  if (!config && !project.dependsOn("next") && project.runs("next").length === 0) return [];
  const file = config ?? "next.config.mjs";
  const lines = (config: string) => [shownImport(WRAPPER), `export default withFndeco(${config});`];
  return [
    {
      tool: "Next.js",
      file,
      risk: "drops",
      cure: ["Wrap the config, outside any other wrapper:", ...lines("nextConfig")].join("\n"),
      edit: (text) => (text || config ? wrapped(file, text) : `${lines("{}").join("\n\n")}\n`),
    },
  ];
};

/** Ours must be outermost, since another wrapper can replace the settings that it adds. */
function wrapped(file: string, text: string): string {
  const source = new Source(file, text);
  const name = localNameOf(source, WRAPPER);
  const calls = nodesIn(source.file, ts.isCallExpression).filter(({ expression }) => {
    const callee = expression.getText();
    return callee === name || /^require\(.fndeco\/next.\)(?:\.default)?$/.test(callee);
  });
  const outcomes = outcomesOf(exportOf(source));
  if (outcomes.every((outcome) => calls.some((call) => call === outcome))) return text;
  if (calls.length === 0) {
    const [, passed] = nodesIn(source.file, ts.isIdentifier).filter((each) => each.text === name);
    if (passed) throw source.refusal(passed, "this may not be the outermost wrapper");
    wrapExport(source, WRAPPER);
    return source.toString();
  }

  // Only a plain `other(withFndeco(config))` is turned inside out.
  const [call] = calls;
  const inner = call.arguments[0]?.getText();
  const isPlain = call.getText() === `${name}(${inner})` && ts.isCallExpression(call.parent);
  if (calls.length > 1 || !isPlain) throw source.refusal(call, "this call is not the outermost");
  source.replace(source.rangeOf(call), inner);
  return wrapped(file, source.toString());
}
