// Calls the compiler's builder, which its API names "build orchestrator". In 7.1 the client sends
// the options at the top level of the request (dist/api/sync/api.js), where the server does not
// look: it reads `buildOptions` and `compilerOptions` (internal/api/proto.go). Those fields are in
// no typings, and the server ignores a field that it does not know. So they are checked before use.
import { UsageError } from "../text/usage-error.js";
import { NEWEST_TYPESCRIPT } from "../project/tested-versions.js";
import { Status, type Api, type BuildOptions, type Diagnostic, type Options } from "./api.js";

interface PrivateFields {
  buildOptions: BuildOptions;
  compilerOptions: Options;
}

export interface BuildResult {
  status: number;
  diagnostics: Diagnostic[];
}

export function runOrchestrator(api: Api, roots: string[], fields: PrivateFields): BuildResult {
  for (const field of Object.keys(fields)) {
    if (!isReadByServer(api, field)) throw apiHasChanged(`does not read "${field}"`);
  }
  const orchestrator = api.createBuildOrchestrator(roots, fields);
  const { status, diagnostics } = orchestrator.build();
  orchestrator.dispose();
  if (typeof status !== "number") throw apiHasChanged('gives no "status"');
  // The list is left out where it is empty, so only a failed build can show that it has moved.
  if (status !== Status.success && !diagnostics) throw apiHasChanged('gives no "diagnostics"');
  return { status, diagnostics: diagnostics ?? [] };
}

/** The server rejects a value of the wrong type only in a field that it reads. */
function isReadByServer(api: Api, field: string): boolean {
  try {
    api.createBuildOrchestrator([], { [field]: 0 }).dispose();
    return false;
  } catch (error) {
    if ((error as Error).message.includes(field)) return true;
    throw error;
  }
}

function apiHasChanged(how: string): UsageError {
  return new UsageError(
    `the builder of this TypeScript ${how}, so fndeco cannot drive it. ` +
      `Install TypeScript ${NEWEST_TYPESCRIPT}, or a newer fndeco.`,
  );
}
