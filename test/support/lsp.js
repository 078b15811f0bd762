// A client for the language server's tests. It applies edits with the reference implementation of the protocol's texts.
import { spawn } from "node:child_process";
import { PassThrough } from "node:stream";
import { onTestFinished, vi } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Server } from "../../src/lsp/server.js";
import { BIN } from "./cli.js";

/** What a current editor declares, apart from pulling diagnostics and watching files. */
export const CAPABILITIES = {
  workspace: { workspaceEdit: { documentChanges: true }, workspaceFolders: true },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } }, isPreferredSupport: true },
    rename: { prepareSupport: true },
    hover: { contentFormat: ["markdown"] },
  },
};

const documentOf = (text) => TextDocument.create("", "", 0, text);
export const edited = (text, edits) => TextDocument.applyEdits(documentOf(text), edits);
export const textIn = (text, range) => documentOf(text).getText(range);
export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

function inThisProcess(box, isTrusted) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  const { promise: exited, resolve } = withResolvers();
  const options = { io: { cwd: box.root, env: { PATH: process.env.PATH } }, isTrusted, isVerbose: false };
  const server = new Server({ input, output, onExit: () => resolve(server.exitCode) }, options);
  return { input, output, exited };
}

function withResolvers() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}

function spawned(box, args) {
  const child = spawn(process.execPath, [BIN, "lsp", ...args], { cwd: box.root, stdio: ["pipe", "pipe", "ignore"] });
  child.stdin.on("error", () => {});
  return { input: child.stdin, output: child.stdout, exited: new Promise((resolve) => child.on("close", resolve)) };
}

/** Files go by their names in the sandbox, or by whole URIs. With `args`, the built command is the server. */
export class TestClient {
  /** The open documents, by URI. */
  buffers = new Map();
  /** All that the server has sent unasked, as `[method, params]`. */
  heard = [];
  /** Answers to the server's requests, by method. */
  answers = {};

  constructor(box, { args, isTrusted = false } = {}) {
    this.box = box;
    this.ends = args ? spawned(box, args) : inThisProcess(box, isTrusted);
    const { input, output, exited } = this.ends;
    this.connection = createMessageConnection(new StreamMessageReader(output), new StreamMessageWriter(input));
    this.connection.onNotification((...message) => void this.heard.push(message));
    this.connection.onRequest(
      (method, params) => (this.heard.push([method, params]), this.answers[method]?.(params) ?? null),
    );
    this.connection.listen();
    onTestFinished(async () => {
      if (args) input.end();
      else this.notify("exit");
      await exited;
      const failures = this.sent("window/logMessage").filter(({ message }) => message.startsWith("unexpected failure"));
      if (failures.length > 0) throw new Error(failures[0].message);
    });
  }

  request = (...message) => this.connection.sendRequest(...message);
  notify = (...message) => void this.connection.sendNotification(...message);
  sent = (method) => this.heard.filter(([one]) => one === method).map(([, params]) => params);
  uri = (name) => (name.includes(":") ? name : this.box.uri(name));
  nameOf = (uri) => (uri.startsWith(this.box.uri()) ? decodeURIComponent(uri.slice(this.box.uri().length + 1)) : uri);
  text = (name) => this.buffers.get(this.uri(name))?.text ?? this.box.read(name);

  async initialize(params = {}) {
    const defaults = { processId: null, rootUri: this.box.uri(), capabilities: CAPABILITIES };
    this.capabilities = (await this.request("initialize", { ...defaults, ...params })).capabilities;
    this.notify("initialized", {});
    return this;
  }

  open(name, text = this.box.read(name), languageId = "json") {
    const textDocument = { uri: this.uri(name), languageId, version: 1, text };
    this.buffers.set(textDocument.uri, { ...textDocument });
    this.notify("textDocument/didOpen", { textDocument });
  }

  /** Replaces the whole text, or a range of it. */
  change(name, text, range) {
    const buffer = this.buffers.get(this.uri(name));
    buffer.text = range ? edited(buffer.text, [{ range, newText: text }]) : text;
    const textDocument = { uri: buffer.uri, version: ++buffer.version };
    this.notify("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
  }

  replace(name, before, after) {
    this.change(name, after, this.rangeOf(name, before));
  }

  close(name) {
    this.buffers.delete(this.uri(name));
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  rangeOf(name, part) {
    const [text, document] = [this.text(name), documentOf(this.text(name))];
    if (!text.includes(part)) throw new Error(`${name} lacks ${part}`);
    return {
      start: document.positionAt(text.indexOf(part)),
      end: document.positionAt(text.indexOf(part) + part.length),
    };
  }

  /** A request about a document. `|` marks the cursor in a part of its text. */
  ask(method, name, marked, params) {
    const [before, after = ""] = marked?.split("|") ?? [];
    const start = marked && this.rangeOf(name, before + after).start;
    const document = documentOf(marked ? this.text(name) : "");
    const position = start && document.positionAt(document.offsetAt(start) + before.length);
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, position, ...params });
  }

  diagnostics = async (name) => (await this.ask("diagnostic", name)).items;
  codes = async (name) => (await this.diagnostics(name)).map(({ code }) => code);

  /** The codes of the diagnostics that were last pushed. */
  pushed(name) {
    const last = this.sent("textDocument/publishDiagnostics").findLast(({ uri }) => uri === this.uri(name));
    return last?.diagnostics.map(({ code }) => code);
  }

  actions(name, part, context) {
    return this.ask("codeAction", name, undefined, {
      range: this.rangeOf(name, part),
      context: { diagnostics: [], ...context },
    });
  }

  /** The new texts by name. */
  textsAfter({ changes, documentChanges }) {
    const edits =
      documentChanges?.map(({ textDocument, edits }) => [textDocument.uri, edits]) ?? Object.entries(changes);
    return Object.fromEntries(edits.map(([uri, own]) => [this.nameOf(uri), edited(this.text(this.nameOf(uri)), own)]));
  }

  /** Each as "file text". */
  places = (locations) =>
    locations.map(({ uri, range }) => `${this.nameOf(uri)} ${textIn(this.text(this.nameOf(uri)), range)}`);
}

/** An initialized client with some files open. */
export async function connect(box, open = [], params = {}) {
  const client = await new TestClient(box).initialize(params);
  for (const name of open) client.open(name);
  return client;
}
