// Plugins and Prettier scripts run in our process, and must not spoil its output or end it.
import { Console } from "node:console";
import { inspect } from "node:util";

let isShielded = false;

/** What such code prints goes to standard error, and a promise that it leaves rejected is only reported. */
export function shieldFromProjectCode(warn: (message: string) => void): void {
  if (isShielded) return;
  isShielded = true;
  Object.defineProperty(process, "stdout", { get: () => process.stderr });
  globalThis.console = new Console(process.stderr);
  process.on("unhandledRejection", (reason) => {
    const text = reason instanceof Error ? reason.message : inspect(reason);
    warn(`a promise that nothing waited for has failed, perhaps a plugin's: ${text}`);
  });
}
