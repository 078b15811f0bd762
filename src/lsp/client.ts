import { MessageType, type ClientCapabilities, type MessageConnection } from "vscode-languageserver-protocol/node";
import type { Log, Remark } from "../diagnostic/index.js";
import { absolutePath } from "../node/paths.js";

export const NAME = "jsonschema";

function wordsOf({ message, help, place }: Remark): string {
  const where =
    place && `${absolutePath(place.uri)}${place.line === undefined ? "" : `:${place.line}:${place.column}`}: `;
  return `${where ?? ""}${message}${help ? ` (${help})` : ""}`;
}

/** Warnings come again with each edit, so this many are remembered and not repeated. */
const REMEMBERED = 1000;

/** The other end of the connection. Remarks go to its log. */
export class Client implements Log {
  readonly isDebugging = false;
  readonly #said = new Set<string>();

  constructor(
    private readonly connection: MessageConnection,
    readonly capabilities: ClientCapabilities,
    readonly isVerbose: boolean,
  ) {}

  /** A client that has gone hears nothing. */
  notify(method: string, params: object): void {
    this.connection.sendNotification(method, params).catch(() => {});
  }

  /** Rejects if the client answers with an error. */
  async ask<T>(method: string, params?: object): Promise<T> {
    return params ? this.connection.sendRequest(method, params) : this.connection.sendRequest(method);
  }

  /** For what the user must see. */
  show(type: MessageType, remark: Remark): void {
    // Some clients make links of Markdown's syntax in a message.
    this.notify("window/showMessage", { type, message: `${NAME}: ${wordsOf(remark).replaceAll("](", "] (")}` });
  }

  verbose(line: string): void {
    if (this.isVerbose) this.notify("window/logMessage", { type: MessageType.Log, message: line });
  }

  warn(message: string, help?: string, place?: Remark["place"]): void {
    this.#logOnce(MessageType.Warning, wordsOf({ message, help, place }));
  }

  error(problem: Remark): void {
    this.#logOnce(MessageType.Error, wordsOf(problem));
  }

  /** Logs an exception that is a bug in this program. */
  failed(error: unknown): void {
    this.#logOnce(MessageType.Error, `unexpected failure: ${error instanceof Error ? error.stack : String(error)}`);
  }

  debug(): void {}

  progress(): void {}

  #logOnce(type: MessageType, message: string): void {
    if (this.#said.has(message)) return;
    if (this.#said.size >= REMEMBERED) this.#said.clear();
    this.#said.add(message);
    this.notify("window/logMessage", { type, message });
  }
}
