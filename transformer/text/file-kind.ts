/** Matches the names of the files that can hold decorated functions. */
export const SOURCE_FILE: RegExp = /\.(?:[cm]?[jt]s|[jt]sx)$/i;

/** The endings of the declaration files that a compiler writes, and of their maps. */
export const DECLARATIONS: RegExp = /\.d\.[cm]?ts$/;
export const DECLARATION_MAP: RegExp = /\.d\.[cm]?ts\.map$/;

/** Whether TypeScript reads the file as declarations. It does so with `styles.d.css.ts` too. */
export function isDeclarationFile(fileName: string): boolean {
  return DECLARATIONS.test(fileName) || /\.d\.[^\\/]*\.ts$/.test(fileName);
}

export function isJavaScript(fileName: string): boolean {
  return /\.(?:[cm]?js|jsx)$/i.test(fileName);
}

/** TypeScript reads JSX in every JavaScript file, not only in `.jsx`. */
export function allowsJsx(fileName: string): boolean {
  return isJavaScript(fileName) || /\.tsx$/i.test(fileName);
}

/** The last part of a path, with either kind of slash. */
export function baseName(fileName: string): string {
  return fileName.slice(Math.max(fileName.lastIndexOf("/"), fileName.lastIndexOf("\\")) + 1);
}
