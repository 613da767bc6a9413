// Every fenced block of the manual is compiled, run, parsed or compared with real output.
import { createRequire } from "node:module";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { createProject, installed } from "../support/project.js";
import { lacks, neovim } from "../support/tools.js";
import { checkCommands, checkOwnName } from "./commands.js";
import { blocksOf, PAGES, proseOf } from "./pages.js";
import { compileBlocks } from "./programs.js";
import { isFor, settingOf, SETTINGS } from "./settings.js";

const toml = createRequire(installed("astro", "astro"))("smol-toml");

const PROGRAM_LANGUAGES = ["ts", "tsx", "js", "vue"];
let programs;

async function checkProgram(block, context) {
  programs.checkTypes(block);
  await programs.run(block, context);
}

async function checkConfig({ compilerOptions, scripts = {} }) {
  expect(ts.convertCompilerOptionsFromJson(compilerOptions, ".").errors).toEqual([]);
  await checkCommands(Object.values(scripts).join("\n"));
}

const CHECKS = {
  ...Object.fromEntries(PROGRAM_LANGUAGES.map((language) => [language, checkProgram])),
  sh: ({ code }) => checkCommands(code),
  json: ({ code }) => checkConfig(JSON.parse(code)),
  jsonc: ({ code }) => checkConfig(JSON.parse(code.replace(/,(\s*[}\]])/g, "$1"))),
  toml: ({ code }) => checkConfig(toml.parse(code)),
  async lua({ code }, { skip }) {
    skip(lacks(neovim));
    const args = ["--headless", "--clean", "-u", "init.lua", "+quit"];
    const result = await createProject({ "init.lua": code }).run(neovim.path, args);
    expect(result).toMatchObject({ status: 0, stderr: "" });
  },
  async text(block) {
    const { print, isDrawing } = settingOf(block);
    if (isDrawing) return;
    if (!print) throw new Error("No check covers this block. Say in settings.js what prints it.");
    expect(await print(blocksOf(block.page))).toContain(block.code);
  },
};

async function check(block, context) {
  if (!CHECKS[block.language]) throw new Error(`No check covers the language "${block.language}".`);
  for (const [, text] of block.code.matchAll(/"([^"\s]+)"/g)) checkOwnName(text);
  await CHECKS[block.language](block, context);
}

/** Blocks that must fail, each with what it is told. */
const MISTAKES = [
  [
    "vue",
    '<script>\nimport { cache } from "fndeco/runtime";\n@cache function f() {}\n</script>',
    "no exported member named 'cache'",
  ],
  ["ts", "@retry(3)\nasync function charge() {}", "TS2769"],
  ["ts", "@retry({ factor: 0.5 })\nasync function charge() {}", "a number of at least 1"],
  ["ts", 'import { logged } from "fndeco/runtime";\n@logged @memoize function f() {}', "TS2304"],
  ["ts", "console.log(1 + 1); // 3", "to deeply equal [ '3' ]"],
  ["js", 'import fndeco from "fndeco/vite";\nfndeco({ keep: true });', "TS2353"],
  ["json", '{ "plugins": ["fndeco/pretty"] }', "./pretty"],
  ["json", '{ "compilerOptions": { "noEmitOnErrors": true } }', "to deeply equal []"],
  ["sh", "npx fndeco check", "no such command"],
  ["sh", "npx fndeco init --force", "does not have"],
  ["sh", "npx fndeco tsc --no-emit", "does not have"],
  ["sh", "npm run tests", "'tests'"],
  ["sh", "npm install ./fndeco-0.0.1.tgz", "0.0.1"],
  ["text", "Some output", "No check covers"],
  ["", "Anything", "No check covers"],
].map(([language, code, message], index) => {
  const [block] = blocksOf(`mistake-${index}`, `\`\`\`${language}\n${code}\n\`\`\``);
  return { ...block, message };
});

const blocks = PAGES.flatMap((page) => blocksOf(page));

beforeAll(async () => {
  const isProgram = ({ language }) => PROGRAM_LANGUAGES.includes(language);
  programs = await compileBlocks([...blocks, ...MISTAKES].filter(isProgram));
});

describe.each(PAGES)("%s", (page) => {
  test.for(blocks.filter((block) => block.page === page))(
    "the $language block at line $line",
    check,
  );

  test("the commands and entries in its prose exist", async () => {
    const prose = proseOf(page);
    expect(prose, "A fence that was not read as a block").not.toMatch(/```|~~~/);
    for (const [, span] of prose.matchAll(/`([^`]+)`/g)) {
      if (/^(npx fndeco|fndeco|npm run) /.test(span))
        await checkCommands(span.replace(/\s+/g, " "));
      // ESLint's rules are named like entries.
      else if (!/^fndeco\/(no|require)-/.test(span) && /^fndeco[/-]/.test(span)) checkOwnName(span);
    }
  });
});

test.for(MISTAKES)("a wrong block fails: $code", async (block, context) => {
  await expect(check(block, context)).rejects.toThrow(block.message);
});

test("each setting is for exactly one block", () => {
  const matchesOf = (setting) => blocks.filter((block) => isFor(block)(setting));
  expect(SETTINGS.filter((setting) => matchesOf(setting).length !== 1)).toEqual([]);
});
