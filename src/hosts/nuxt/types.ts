// The parts of Nuxt, Nitro and unimport that we use. Our typings must not need those packages.

export interface Import {
  name: string;
  as?: string;
  from: string;
  priority?: number;
}

interface ScanOptions {
  fileFilter?(file: string): boolean;
}

export interface Unimport {
  scanImportsFromDir(dirs: string[], options: ScanOptions): Promise<unknown>;
}

export interface NitroImports {
  dirsScanOptions?: ScanOptions;
  addons?: object[] | { addons?: object[] };
}

export interface TsConfig {
  compilerOptions?: { plugins?: { name?: string }[] };
}

interface NitroConfig {
  rollupConfig?: { plugins?: unknown };
  imports?: NitroImports | false;
  typescript?: { tsConfig?: TsConfig };
}

export interface Page {
  file?: string;
  children?: Page[];
}

/** Texts by path, which Nuxt takes in place of files. */
export type VirtualFiles = Record<string, string>;

interface Hooks {
  "app:templates": { plugins: { src: string }[] };
  "imports:context": Unimport;
  "imports:dirs": string[];
  "imports:extend": Import[];
  "nitro:config": NitroConfig;
  "nitro:init": { vfs?: VirtualFiles };
  "pages:resolved": Page[];
  "prepare:types": Partial<Record<`${"ts" | "nodeTs" | "sharedTs" | "serverTs"}Config`, TsConfig>>;
}

export interface Nuxt {
  vfs: VirtualFiles;
  options: {
    fndeco?: object;
    vite: { plugins?: ({ name?: string; api?: object } | null)[] };
    _layers: { config: { srcDir: string } }[];
  };
  hook<Name extends keyof Hooks>(name: Name, handler: (value: Hooks[Name]) => unknown): unknown;
}
