import { commands, window, workspace, type ExtensionContext, type LogOutputChannel } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { projectServer } from "./server-path.js";

const SECTION = "jsonschema";
const LANGUAGES = ["json", "jsonc", "json5", "jsonl", "yaml", "toml", "dockercompose", "github-actions-workflow"];

let client: LanguageClient | undefined;
let lastRestart: Promise<void> = Promise.resolve();

/** The project's own version gives the findings that its CI will. */
async function serverPath(context: ExtensionContext): Promise<string> {
  const prefersProject = workspace.isTrusted && workspace.getConfiguration(SECTION).get("server") !== "bundled";
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  return (prefersProject && (await projectServer(folders))) || context.asAbsolutePath("server/dist/bin.js");
}

async function stop(): Promise<void> {
  const running = client;
  client = undefined;
  // A server that has crashed can't be shut down.
  await running?.dispose().catch(() => {});
}

async function start(context: ExtensionContext, outputChannel: LogOutputChannel): Promise<void> {
  const module = await serverPath(context);
  outputChannel.info(`Starting ${module}`);
  client = new LanguageClient(
    SECTION,
    "jsonschema-tidy",
    { module, args: ["lsp"], transport: TransportKind.stdio },
    {
      documentSelector: LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
      initializationOptions: { trusted: workspace.isTrusted },
      outputChannel,
    },
  );
  await client.start();
}

export function activate(context: ExtensionContext): Promise<void> {
  const output = window.createOutputChannel("jsonschema-tidy", { log: true });
  function restart(): Promise<void> {
    const started = lastRestart.then(stop).then(() => start(context, output));
    return (lastRestart = started.catch((error: unknown) => output.error(String(error))));
  }
  const fixAll = { kind: `source.fixAll.${SECTION}`, apply: "first" };
  context.subscriptions.push(
    output,
    commands.registerCommand(`${SECTION}.restart`, restart),
    commands.registerCommand(`${SECTION}.fixAll`, () => commands.executeCommand("editor.action.sourceAction", fixAll)),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(`${SECTION}.server`) && restart()),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return lastRestart.then(stop);
}
