import {
  createMessageConnection,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
  type CancellationToken,
  type InitializeParams,
  type MessageConnection,
  type ResponseMessage,
} from "vscode-languageserver-protocol/node";
import { Problem } from "../diagnostic/index.js";
import { Client } from "./client.js";
import { Editor, type ServerOptions } from "./editor.js";
import { NOTIFICATIONS } from "./notifications.js";
import { faultyParameter } from "./parameters.js";
import { REQUESTS } from "./requests/index.js";
import { initialize } from "./requests/initialize.js";
import { Turns } from "./turns.js";

export interface Ends {
  input: NodeJS.ReadableStream;
  output: NodeJS.WritableStream;
  /** Hears of the client's process, whose end is the server's too. */
  onClientProcess?(id: number): void;
  onExit(): void;
}

/** The protocol's life cycle, and the way from each message to its handler. */
export class Server {
  readonly #connection: MessageConnection;
  readonly #turns = new Turns();
  #editor: Editor | undefined;
  #isShutDown = false;

  constructor(
    private readonly ends: Ends,
    private readonly options: ServerOptions,
  ) {
    const [reader, writer] = [new StreamMessageReader(ends.input), new StreamMessageWriter(ends.output)];
    reader.partialMessageTimeout = 0;
    reader.onError(({ message }) => {
      const response: ResponseMessage = { jsonrpc: "2.0", id: null, error: { code: ErrorCodes.ParseError, message } };
      writer.write(response).catch(() => {});
    });
    this.#connection = createMessageConnection(reader, writer);
    this.#connection.onRequest((method, params, token) => this.#request(method, params, token));
    this.#connection.onNotification((method, params) => this.#notification(method, params));
    this.#connection.listen();
  }

  /** The protocol asks for 1 unless `shutdown` came first. */
  get exitCode(): 0 | 1 {
    return this.#isShutDown ? 0 : 1;
  }

  #request(method: string, params: unknown, token: CancellationToken): unknown {
    const editor = this.#editor;
    if (this.#isShutDown) return new ResponseError(ErrorCodes.InvalidRequest, "the server is shut down");
    if (method === "initialize") {
      if (editor) return new ResponseError(ErrorCodes.InvalidRequest, "the server is initialized already");
      return this.#initialize((params ?? {}) as InitializeParams);
    }
    if (!editor) return new ResponseError(ErrorCodes.ServerNotInitialized, "`initialize` must come first");
    if (method === "shutdown") {
      this.#isShutDown = true;
      return this.#turns.take(() => (editor.close(), null));
    }
    if (!Object.hasOwn(REQUESTS, method))
      return new ResponseError(ErrorCodes.MethodNotFound, `no such method: ${method}`);
    const handler = REQUESTS[method]!;
    const faulty = faultyParameter(params, handler.needs);
    if (faulty) return new ResponseError(ErrorCodes.InvalidParams, `${method} needs a valid \`${faulty}\``);
    return this.#turns.take(async () => {
      if (token.isCancellationRequested) return new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
      try {
        return (await handler.answer(params as never, editor)) ?? null;
      } catch (error) {
        if (error instanceof Problem) return new ResponseError(LSPErrorCodes.RequestFailed, error.message);
        editor.client.failed(error);
        throw error;
      }
    });
  }

  #initialize(params: InitializeParams): unknown {
    const client = new Client(this.#connection, params.capabilities ?? {}, this.options.isVerbose);
    this.#editor = new Editor(params, client, this.#turns, this.options);
    if (typeof params.processId === "number") this.ends.onClientProcess?.(params.processId);
    return initialize(this.#editor);
  }

  #notification(method: string, params: unknown): void {
    const editor = this.#editor;
    if (method === "exit") return void this.#turns.take(() => (editor?.close(), this.ends.onExit()));
    if (!editor || this.#isShutDown || !Object.hasOwn(NOTIFICATIONS, method)) return;
    // What is being worked out for an older text is of no use any more.
    if (method === "textDocument/didChange") editor.publisher.stop();
    this.#turns
      .take(() => NOTIFICATIONS[method]!(params as never, editor))
      .catch((error: unknown) => {
        editor.client.failed(error);
        editor.publisher.schedule();
      });
  }
}
