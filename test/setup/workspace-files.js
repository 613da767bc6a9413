// A pnpm workspace: a Next.js app and a Vite app that build a sibling's sources, and shared configs.
import { versionOfPackage } from "../../dist/transformer/project/packages.js";
import { installed } from "../support/project.js";

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const listed = (spec, names) => Object.fromEntries(names.map((name) => [name, spec]));

function member(name, { scripts, dependencies, ...rest }) {
  return json({
    name: `@shop/${name}`,
    private: true,
    type: "module",
    ...rest,
    scripts: {
      ...scripts,
      check: "tsc",
      format: "prettier --check . --ignore-path ../../.gitignore",
      lint: "eslint",
    },
    dependencies,
    devDependencies: {
      ...listed("workspace:*", ["@shop/eslint", "@shop/prettier", "@shop/tsconfig"]),
      ...listed("catalog:", ["eslint", "prettier", "typescript"]),
    },
    prettier: "@shop/prettier",
  });
}

const ESLINT = `import { base } from "@shop/eslint/base";

export default [...base, { ignores: [".next", "dist", "next-env.d.ts"] }];
`;
const tsconfig = (base, include) =>
  `{\n  "extends": "@shop/tsconfig/${base}.json",\n  "include": ${include}\n}\n`;

const tested = (name, toolchain) => `  "${name}": ${versionOfPackage(installed(name, toolchain))}`;
const CATALOG = [
  ...["eslint", "prettier", "typescript", "typescript-eslint", "vite"].map((name) => tested(name)),
  ...["@types/node", "@types/react"].map((name) => tested(name)),
  ...["next", "react", "react-dom"].map((name) => tested(name, "next")),
];

export const WORKSPACE = {
  "package.json": json({
    private: true,
    scripts: Object.fromEntries(
      ["build", "check", "format", "lint"].map((name) => [name, `pnpm -r run ${name}`]),
    ),
  }),
  "pnpm-workspace.yaml": `packages:
  - apps/*
  - packages/*
  - tooling/*

catalog:
${CATALOG.join("\n")}
`,
  ".gitignore": "node_modules\n.next\ndist\nnext-env.d.ts\n*.tsbuildinfo\n",

  "tooling/tsconfig/package.json": json({ name: "@shop/tsconfig", private: true }),
  "tooling/tsconfig/base.json": json({
    compilerOptions: {
      module: "preserve",
      target: "es2022",
      strict: true,
      skipLibCheck: true,
      noEmit: true,
    },
  }),
  "tooling/tsconfig/next.json": `{
  "extends": "./base.json",
  "compilerOptions": { "jsx": "preserve", "plugins": [{ "name": "next" }] }
}
`,
  "tooling/prettier/package.json": json({
    name: "@shop/prettier",
    private: true,
    exports: "./index.json",
  }),
  "tooling/prettier/index.json": json({ printWidth: 80 }),
  "tooling/eslint/package.json": json({
    name: "@shop/eslint",
    private: true,
    type: "module",
    exports: { "./base": "./base.js" },
    dependencies: listed("catalog:", ["eslint", "typescript", "typescript-eslint"]),
  }),
  "tooling/eslint/base.js": `import tseslint from "typescript-eslint";

export const base = [...tseslint.configs.recommended];
`,

  // It depends on Next.js, and is no app.
  "packages/vault/package.json": member("vault", {
    exports: "./src/index.ts",
    dependencies: { next: "catalog:" },
  }),
  "packages/vault/tsconfig.json": tsconfig("base", '["src"]'),
  "packages/vault/eslint.config.js": ESLINT,
  "packages/vault/src/index.ts": `export function secret(user: string) {
  return \`secret of \${user}\`;
}
`,

  "apps/site/package.json": member("site", {
    scripts: { build: "next build", dev: "next dev", start: "next start" },
    dependencies: {
      "@shop/vault": "workspace:*",
      ...listed("catalog:", ["@types/node", "@types/react", "next", "react", "react-dom"]),
    },
  }),
  "apps/site/tsconfig.json": tsconfig("next", '["app", "next-env.d.ts"]'),
  "apps/site/eslint.config.js": ESLINT,
  "apps/site/next.config.js": 'export default { transpilePackages: ["@shop/vault"] };\n',
  "apps/site/app/route.ts": `import { secret } from "@shop/vault";

export function GET() {
  const text = [secret("guest"), secret("admin")].join();
  const headers = { "content-type": "text/html" };
  return new Response(\`<output>\${text}</output>\`, { headers });
}
`,

  "apps/panel/package.json": member("panel", {
    scripts: { build: "vite build", dev: "vite", start: "vite preview" },
    dependencies: { "@shop/vault": "workspace:*", vite: "catalog:" },
  }),
  "apps/panel/tsconfig.json": tsconfig("base", '["main.ts"]'),
  "apps/panel/eslint.config.js": ESLINT,
  "apps/panel/index.html": '<script type="module" src="./main.ts"></script>\n',
  "apps/panel/main.ts": `import { secret } from "@shop/vault";

const output = document.createElement("output");
output.textContent = [secret("guest"), secret("admin")].join();
document.documentElement.append(output);
`,
};

export const GUARDED = {
  "packages/vault/src/index.ts": `import "fndeco/required";
import { memoize } from "fndeco/runtime";

function adminOnly(fn: (user: string) => string) {
  return (user: string) => (user === "admin" ? fn(user) : "denied");
}

@adminOnly
@memoize
export function secret(user: string) {
  return \`secret of \${user}\`;
}
`,
};
