const WRITE_THEM: string =
  'Turn off the tool that writes declarations and run "fndeco tsc --declaration ' +
  '--emitDeclarationOnly"';
const MANUAL = "See docs/libraries.md in the fndeco package.";

export const CURE: string = `${WRITE_THEM}, or put fndeco's entry in tsconfig.json and run "ts-patch install". ${MANUAL}`;

/** For a generator that is not TypeScript, and so cannot be patched. */
export const CURE_FOR_PARSER: string = `The declaration generator cannot read decorated functions. ${WRITE_THEM}. ${MANUAL}`;
