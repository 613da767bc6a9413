// Drives a real VS Code: code-server on the loopback address, and its window in Chromium.
import { expect, onTestFinished } from "vitest";
import { CODE_SERVER_COMMAND } from "../../scripts/code-server.js";
import { launchChromium } from "../hosts/support/browser.js";
import { AS_GROUP, endGroup } from "../support/platform.js";
import { createProject } from "../support/project.js";

const PATIENCE_MS = 120_000;

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "workbench.enableExperiments": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.editor.enablePreview": false,
  "workbench.editor.useModal": "off",
  "editor.minimap.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
};

/** Retries an assertion on what `read` gives, for as long as VS Code may take. */
export const soon = (read) => expect.poll(read, { timeout: PATIENCE_MS, interval: 250 });

/**
 * A new user's VS Code with the given .vsix files, on `project`. It closes as the test ends.
 * The workspace starts out trusted, unless `asksForTrust`.
 */
export async function openWindow(project, { extensions, settings, asksForTrust = false }) {
  const all = { ...SETTINGS, ...settings };
  const home = createProject({ "data/User/settings.json": all }, { packages: null });
  const [node, entry] = CODE_SERVER_COMMAND;
  const start = (args, options) =>
    home.start(node, [entry, "--user-data-dir", home.path("data"), ...args], {
      env: {
        HOME: home.folder,
        XDG_CONFIG_HOME: home.folder,
        XDG_DATA_HOME: home.folder,
        EXTENSIONS_GALLERY: "{}",
        PORT: undefined,
        CODE_SERVER_HOST: undefined,
        VSCODE_IPC_HOOK_CLI: undefined,
      },
      ...options,
    });

  if (extensions.length > 0) {
    const install = start(extensions.flatMap((path) => ["--install-extension", path]));
    expect((await install.exit).status, install.output).toBe(0);
  }
  const flags = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-proxy"];
  const quiet = ["--disable-telemetry", "--disable-update-check"];
  const untrusting = asksForTrust ? [] : ["--disable-workspace-trust"];
  const server = start([...flags, ...quiet, ...untrusting], AS_GROUP);
  onTestFinished(() => endGroup(server, "SIGKILL"));
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  const address = /http:\/\/127\.0\.0\.1:\d+\//;
  await soon(() => server.output).toMatch(address);
  const page = await browser.newPage({ viewport: { width: 1000, height: 620 } });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.route(
    ({ hostname }) => hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  await page.goto(`${address.exec(server.output)[0]}?folder=${encodeURIComponent(project.folder)}`);
  const window = new Window(page);
  await window.loaded();
  return window;
}

class Window {
  constructor(page) {
    this.page = page;
  }

  async loaded() {
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  async reloadBy(action) {
    await Promise.all([this.page.waitForEvent("load"), action()]);
    await this.loaded();
  }

  /** Types into the box at the top, and takes the entry that has `label`. */
  async #pick(typed, label) {
    const { page } = this;
    const row = page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first();
    // The box closes when something else takes the focus, as it may while the window loads.
    await soon(async () => {
      await page.keyboard.press("Escape");
      await page.keyboard.press("F1");
      await page.locator(".quick-input-box input").fill(typed, { timeout: 20_000 });
      await row.click({ timeout: 20_000 });
      return true;
    }).toBe(true);
  }

  run(command) {
    return this.#pick(`>${command}`, command);
  }

  async open(name) {
    await this.#pick(name, name.split("/").at(-1));
    await this.page.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  async showProblems() {
    await this.run("Problems: Focus on Problems View");
  }

  /** Each row of the Problems view, as `line:column code`, below the name of its file. */
  problems() {
    return this.page.locator(".markers-panel .monaco-list-row").evaluateAll((rows) =>
      rows.map((row) => {
        const text = (selector) => row.querySelector(selector)?.textContent ?? "";
        const place = text(".marker-line").match(/\d+/g)?.join(":");
        return place
          ? `${place} TS${text(".marker-code").replace(/\D/g, "")}`
          : text(".label-name");
      }),
    );
  }

  /** The piece of the editor's text that reads `word`, on the line that holds `line`. */
  word(line, word) {
    return this.page
      .locator(".editor-instance .view-line", { hasText: line })
      .getByText(word, { exact: true })
      .first();
  }

  /** For each word in the editor, whether it has the colour of `model` where it first stands. */
  colouredLike(model) {
    return this.page
      .locator(".editor-instance .view-line > span > span")
      .evaluateAll((spans, model) => {
        const colours = {};
        for (const span of spans)
          colours[span.textContent.trim()] ??= globalThis.getComputedStyle(span).color;
        return Object.fromEntries(
          Object.keys(colours).map((word) => [word, colours[word] === colours[model]]),
        );
      }, model);
  }

  async hover(line, word) {
    await this.word(line, word).click();
    await this.run("Show or Focus Hover");
    return this.page.locator(".monaco-hover:visible .monaco-tokenized-source").first().innerText();
  }

  async rename(line, word, name) {
    await this.word(line, word).click();
    await this.page.keyboard.press("F2");
    await this.page.locator(".rename-box input:visible").fill(name);
    await this.page.keyboard.press("Enter");
  }

  notifications() {
    return this.page.locator(".notification-toast .notification-list-item-message").allInnerTexts();
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }
}
