import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";

const PROBE_MS = 10_000;

/** The command of the version that Node would find from a folder. */
function installedIn(folder: string): string | undefined {
  const require = createRequire(path.join(folder, "package.json"));
  try {
    return path.join(path.dirname(require.resolve("jsonschema-tidy/package.json")), "dist/bin.js");
  } catch {
    return undefined;
  }
}

/** The first release had no language server. */
function hasServer(command: string): Promise<boolean> {
  const options = { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" }, timeout: PROBE_MS };
  return new Promise((resolve) =>
    execFile(process.execPath, [command, "help", "lsp"], options, (error) => resolve(!error)),
  );
}

/** The first of the folders' own versions that can serve. This runs them, so the folders must be trusted. */
export async function projectServer(folders: readonly string[]): Promise<string | undefined> {
  for (const command of new Set(folders.map(installedIn))) if (command && (await hasServer(command))) return command;
  return undefined;
}
