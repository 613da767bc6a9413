// tsserver's program holds the types view of each decorated file. Requests are moved into the view,
// and answers back to the text that the user sees.
import type ts from "typescript";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import { annotations } from "./annotations.js";
import { callHierarchy } from "./call-hierarchy.js";
import { diagnostics } from "./diagnostics.js";
import { Documents } from "./documents.js";
import type { PluginState, Service } from "./feature.js";
import { fixes } from "./fixes.js";
import { information } from "./information.js";
import { navigation } from "./navigation.js";
import { refactors } from "./refactors.js";
import { references } from "./references.js";
import { syntax } from "./syntax.js";

const FEATURES = [
  syntax,
  diagnostics,
  information,
  navigation,
  references,
  callHierarchy,
  annotations,
  fixes,
  refactors,
];

const served = new WeakSet<ts.server.Project>();

export function createPlugin({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  return {
    create({ project, languageService }) {
      // After a change to tsconfig.json, tsserver calls again with the service that we returned.
      if (served.has(project)) return languageService;
      served.add(project);

      const state: PluginState = {
        ts: typescript,
        project,
        service: languageService as Service,
        documents: new Documents(typescript, project),
        definitions: (...at) => languageService.getDefinitionAtPosition(...at),
      };
      state.documents.serveViews();
      const overrides = FEATURES.map((feature) => feature(state));
      return Object.assign(Object.create(null), languageService, ...overrides);
    },
  };
}
