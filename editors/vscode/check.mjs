// Drives the packaged extension in code-server and Chromium through a finding, its fixes, a renaming and trust.
// Usage, after `npm run extension`: node editors/vscode/check.mjs [--screenshot FILE] [--code-server PATH] [--chromium PATH]
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";
import { condaProgram } from "../../scripts/checks/support/conda.js";
import { faultsIn, PROJECT } from "../../scripts/checks/support/editor-project.js";
import { CHECKOUT, Scratch } from "../../scripts/checks/support/scratch.js";
import { Tally } from "../../scripts/checks/support/tally.js";

const PATIENCE_MS = 60_000;
const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "json.schemaDownload.enable": false,
  "chat.disableAIFeatures": true,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "editor.codeActionsOnSave": { "source.fixAll.jsonschema": "explicit" },
};
/** Stands for the project's own version, and notes that it ran. */
const INSTALLED = `require("fs").writeFileSync(__dirname + "/" + process.argv[2] + ".ran", "");
const { main, processIo } = require(${JSON.stringify(path.join(CHECKOUT, "dist/bin.js"))}).load().bundle;
main(process.argv.slice(2), processIo());`;

const text = { type: "string" };
const { values: flags } = parseArgs({ options: { screenshot: text, "code-server": text, chromium: text } });
const scratch = Scratch.temporary();
const project = scratch.folder("shop");
const installed = project.folder("node_modules/jsonschema-tidy");
const hasRun = () => fs.readdirSync(installed.path("dist")).filter((name) => name.endsWith(".ran"));

/** Listens on loopback behind a password, with no telemetry, update check or gallery. Answers with its address. */
function startCodeServer(password) {
  const program = flags["code-server"] ?? condaProgram("code-server", "4");
  const PATH = `${path.dirname(program)}${path.delimiter}${process.env.PATH}`;
  const home = scratch.folder("home", {
    PATH,
    HOME: scratch.path("home"),
    PASSWORD: password,
    EXTENSIONS_GALLERY: "{}",
  });
  home.write({ "data/User/settings.json": SETTINGS });
  const common = ["--user-data-dir", home.path("data"), "--config", home.path("config.yaml")];
  home.must(program, ...common, "--install-extension", path.join(CHECKOUT, "jsonschema-tidy.vsix"));
  const args = [
    ...common,
    "--bind-addr",
    "127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
  ];
  const child = spawn(program, args, { env: home.env, stdio: ["ignore", "pipe", "ignore"], detached: true });
  process.prependListener("exit", () => child.exitCode ?? process.kill(-child.pid, "SIGKILL"));
  return new Promise((resolve, reject) => {
    child.on("exit", () => reject(new Error("code-server has ended")));
    child.stdout.on("data", (line) => {
      const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
      if (address) resolve(address);
    });
  });
}

async function until(what, isDone) {
  for (const end = Date.now() + PATIENCE_MS; !isDone(); await setTimeout(200))
    if (Date.now() > end) throw new Error(`no ${what}`);
}

async function drive(page, tally) {
  const { keyboard } = page;
  const line = (part) => page.locator(".view-line", { hasText: part }).first();
  const clickOn = (part) => page.locator(".view-line span span", { hasText: part }).first().click();
  async function pick(typed) {
    await keyboard.press("Control+p");
    await page.locator(".quick-input-box input").fill(typed);
    await page
      .locator(".quick-input-list .monaco-list-row", { hasText: typed.replace(">", "") })
      .first()
      .click();
  }

  await page.getByRole("treeitem", { name: "user.json" }).dblclick();
  await page.locator(".squiggly-error").first().waitFor({ state: "attached" });
  await keyboard.press("Control+Shift+m");
  await page.locator(".markers-panel").getByText("misspelt_keyword").waitFor();
  await clickOn("minLenght");
  // VS Code asks for actions by itself after a click, and that would cancel a request made before it.
  await page
    .locator(".monaco-editor .codicon[class*=lightbulb], .monaco-editor .codicon[class*=light-bulb]")
    .first()
    .waitFor();
  await keyboard.press("Control+.");
  const fix = page.locator(".action-widget .monaco-list-row", { hasText: "minLength" });
  await fix.waitFor();
  if (flags.screenshot) await page.screenshot({ path: flags.screenshot, animations: "disabled" });
  await keyboard.press("Enter");
  await line("minLength").waitFor();

  await keyboard.press("Control+s");
  await until("fix on save", () => project.read("user.json").includes(`"const"`));

  await clickOn(/^"address"$/);
  await keyboard.press("F2");
  await page.locator(".rename-box input").fill("place");
  await keyboard.press("Enter");
  await line(`"place"`).waitFor();
  await pick(">File: Save All Files");
  await until("renaming", () => Object.keys(PROJECT).every((name) => !project.read(name).includes("address")));
  tally.record("the saved files", faultsIn(project));

  await page.getByRole("treeitem", { name: "ada.toml" }).dblclick();
  await page.locator(".markers-panel").getByText("ada.toml").waitFor();
  tally.record("without trust", [hasRun().length > 0 && "the project's version ran"]);

  await pick(">Workspaces: Manage Workspace Trust");
  await page
    .getByRole("button", { name: /^Trust/ })
    .first()
    .click();
  await until("start of the project's version", () => hasRun().includes("lsp.ran"));
}

project.write(PROJECT);
installed.write({ "package.json": { name: "jsonschema-tidy" }, "dist/bin.js": INSTALLED });
const password = randomUUID();
const address = await startCodeServer(password);
const browser = await chromium.launch({
  executablePath: flags.chromium ?? scratch.must("which", "chromium"),
  args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
const page = await browser.newPage({ viewport: { width: 1200, height: 640 } });
page.setDefaultTimeout(PATIENCE_MS);
const tally = new Tally();
try {
  await page.request.post(`${address}/login`, { form: { password } });
  await page.goto(`${address}/?folder=${encodeURIComponent(project.root)}`);
  await drive(page, tally);
} catch (error) {
  tally.record("VS Code", [error.message]);
  if (flags.screenshot) await page.screenshot({ path: flags.screenshot.replace(/\.png$/, "-failure.png") });
}
await browser.close();
tally.finish();
process.exit();
