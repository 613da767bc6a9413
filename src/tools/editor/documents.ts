// The decorated files of one project, and the host methods that serve their views.
import type ts from "typescript";
import type { TypeScript } from "../../../transformer/syntax/parser.js";
import {
  strictnessKey,
  strictnessOf,
  type Strictness,
} from "../../../transformer/views/strictness.js";
import { Document, mayBeDecorated } from "../shared/document.js";
import { generatedNamesOf, Views } from "../shared/views.js";

// Projects share their files, and those of one strictness their documents too.
const latest = new WeakMap<
  ts.server.ScriptInfo,
  Map<string, { version: string; document?: Document }>
>();

export class Documents extends Views {
  readonly #ts: TypeScript;
  readonly #project: ts.server.Project;
  readonly #generatedNames = new WeakMap<ts.Program, Map<string, string>>();
  #asWritten: readonly (ts.server.ScriptInfo | undefined)[] = [];

  constructor(ts: TypeScript, project: ts.server.Project) {
    super();
    this.#ts = ts;
    this.#project = project;
  }

  get(fileName: string): Document | undefined {
    if (!mayBeDecorated(fileName)) return undefined;
    const script = this.#script(fileName);
    if (!script || this.#asWritten.includes(script)) return undefined;
    const version = script.getLatestVersion();
    const key = strictnessKey(this.#strictness());
    let versions = latest.get(script);
    if (!versions) latest.set(script, (versions = new Map()));
    if (versions.get(key)?.version !== version) {
      versions.set(key, { version, document: this.#read(script) });
    }
    return versions.get(key)!.document;
  }

  serveViews(): void {
    const project = this.#project;
    const snapshotOf = project.getScriptSnapshot.bind(project);
    const versionOf = project.getScriptVersion.bind(project);
    project.getScriptSnapshot = (fileName) => {
      // This call also attaches the file to the project.
      const snapshot = snapshotOf(fileName);
      const document = snapshot && this.get(fileName);
      return document ? this.#ts.ScriptSnapshot.fromString(document.view.mapped.text) : snapshot;
    };
    // Parsed files are shared by version, also with projects that do not have the plugin.
    project.getScriptVersion = (fileName) => {
      const version = versionOf(fileName);
      if (!version || !this.get(fileName)) return version;
      return `${version} view ${strictnessKey(this.#strictness())}`;
    };
  }

  /** Runs `work` on a program that holds these files as the user wrote them. */
  asWritten<Result>(fileNames: readonly string[], work: () => Result): Result {
    const hasView = fileNames.some((fileName) => this.get(fileName));
    // `markAsDirty` has no typings (TypeScript 6.0, server/project.ts). Without it, this throws.
    const invalidate = (): void => {
      if (hasView) (this.#project as unknown as { markAsDirty(): void }).markAsDirty();
    };
    this.#asWritten = fileNames.map((fileName) => this.#script(fileName));
    invalidate();
    try {
      return work();
    } finally {
      this.#asWritten = [];
      invalidate();
    }
  }

  /** Rewords the parts, and moves the targets of their links. */
  partsToOriginal(parts: readonly ts.SymbolDisplayPart[]): ts.SymbolDisplayPart[] {
    return parts.map((part: Partial<ts.JSDocLinkDisplayPart> & ts.SymbolDisplayPart) => ({
      ...part,
      text: this.reword(part.text),
      ...(part.target && { target: this.linkToOriginal(part.target) }),
    }));
  }

  linkToOriginal<Link extends ts.DocumentSpan>(link: Link): Link {
    return { ...link, textSpan: this.toOriginal(link.fileName, link.textSpan) };
  }

  #strictness(): Strictness {
    return strictnessOf(this.#project.getCompilerOptions(), this.#ts.version);
  }

  #script(fileName: string): ts.server.ScriptInfo | undefined {
    return this.#project.projectService.getScriptInfo(fileName);
  }

  #read(script: ts.server.ScriptInfo): Document | undefined {
    const snapshot = script.getSnapshot();
    try {
      const text = snapshot.getText(0, snapshot.getLength());
      return Document.read(this.#ts, text, script.fileName, this.#strictness());
    } catch (error) {
      // One file must not take the project down. As written, it shows each decorator as an error.
      const reason = error instanceof Error ? error.stack : String(error);
      this.#project.log(`fndeco: cannot read ${JSON.stringify(script.fileName)}: ${reason}`);
      return undefined;
    }
  }

  protected generatedNames(): Map<string, string> {
    const program = this.#project.getLanguageService().getProgram();
    if (!program) return new Map();
    let names = this.#generatedNames.get(program);
    if (!names) {
      const documents = program.getSourceFiles().map(({ fileName }) => this.get(fileName));
      names = new Map(documents.flatMap((each) => (each ? generatedNamesOf(each.view) : [])));
      this.#generatedNames.set(program, names);
    }
    return names;
  }
}
