import { findPackage } from "../../../transformer/project/packages.js";
import { shownImport, uses, type Import } from "../edit/imports.js";
import { wrapExport } from "../edit/modules.js";
import { Source } from "../edit/source.js";
import { exportOf } from "../edit/values.js";
import { LeftToUser, type Need, type Stack } from "../need.js";
import { moduleNames, type Project } from "../project.js";

const WRAPPER: Import = { module: "fndeco/babel", name: "forPlaywright", isNamed: true };

const LINKED =
  "fndeco is a link here, and Playwright cannot load it from outside node_modules, so install " +
  "its tarball first";

export const playwright: Stack = {
  programs: ["playwright"],
  needsOf(project) {
    const configs = project.configsOf(["playwright"], moduleNames("playwright.config"));
    if (configs.length === 0 && project.runs("playwright").some(({ args }) => args[0] === "test")) {
      configs.push(project.newModule("playwright.config"));
    }
    return configs.flatMap((file): Need[] => {
      const need: Need = {
        tool: "Playwright Test",
        file,
        risk: "fails",
        cure: `Wrap the config:\n${shownImport(WRAPPER)}\nexport default forPlaywright(config);`,
        edit(text) {
          if (isLinked(project)) throw new LeftToUser(LINKED);
          if (text === "" && !project.has(file)) {
            return `${shownImport(WRAPPER)}\n\nexport default forPlaywright({});\n`;
          }
          const source = new Source(file, text);
          if (!uses(source, exportOf(source), WRAPPER)) wrapExport(source, WRAPPER);
          return source.toString();
        },
      };
      if (!project.read(file).includes("@playwright/experimental-ct")) return [need];
      const cure = 'They are built by a Vite of their own. Put fndeco/vite in "ctViteConfig".';
      return [need, { tool: "Playwright's component tests", file, risk: "unknown", cure }];
    });
  },
};

function isLinked(project: Project): boolean {
  const folder = findPackage("fndeco", project.folder);
  return folder !== undefined && !/[\\/]node_modules[\\/]/.test(folder);
}
