import type {
  DidChangeTextDocumentParams,
  Location,
  TextDocumentItem,
  TextDocumentPositionParams,
  TextEdit,
} from "vscode-languageserver-protocol";
import type { Passage } from "../workspace/editor/cursor.js";
import type { FileEdit } from "../workspace/editor/edits.js";
import type { Session } from "../workspace/editor/session.js";
import { Positions, type Encoding } from "./positions.js";
import type { Uris } from "./uris.js";

export interface OpenDocument extends TextDocumentItem {
  /** What the session calls it. */
  ownUri: string;
}

/** The client's open documents, and its names and positions for any file. */
export class Documents {
  /** By the client's URI. The one that changed last comes last. */
  readonly open = new Map<string, OpenDocument>();
  #last: { uri: string; text: string; positions: Positions } | undefined;

  constructor(
    private readonly session: Session,
    private readonly uris: Uris,
    private readonly encoding: Encoding,
  ) {}

  add(item: TextDocumentItem): void {
    this.close(item.uri);
    this.#put({ ...item, ownUri: this.uris.fromClient(item.uri, item.languageId) });
  }

  change({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void {
    const document = this.find(uri);
    if (!document) return;
    let { text } = document;
    for (const change of contentChanges) {
      const range = "range" in change ? change.range : undefined;
      const { start, end } = range
        ? new Positions(text, this.encoding, true).spanOf(range)
        : { start: 0, end: Infinity };
      text = text.slice(0, start) + change.text + text.slice(end);
    }
    this.#put({ ...document, text, version });
  }

  /** Answers with the document, if it was open. */
  close(uri: string): OpenDocument | undefined {
    const document = this.open.get(uri);
    if (!document) return undefined;
    this.open.delete(uri);
    this.#last = undefined;
    // One file may be open under two names.
    const twin = this.#openAs(document.ownUri);
    if (twin) this.session.setBuffer(twin.ownUri, twin.text);
    else this.session.closeBuffer(document.ownUri);
    return document;
  }

  /** The open document that the client means, however it spells the URI this time. */
  find(uri: string): OpenDocument | undefined {
    return this.open.get(uri) ?? this.#openAs(this.uris.fromClient(uri));
  }

  ownUriOf(uri: string): string {
    return this.open.get(uri)?.ownUri ?? this.uris.fromClient(uri);
  }

  identifierOf(ownUri: string): { uri: string; version: number | null } {
    const { uri = this.uris.toClient(ownUri), version = null } = this.#openAs(ownUri) ?? {};
    return { uri, version };
  }

  positionsIn(ownUri: string, text = this.session.host.readText(ownUri).text): Positions {
    if (this.#last?.uri !== ownUri || this.#last.text !== text)
      this.#last = { uri: ownUri, text, positions: new Positions(text, this.encoding, !!this.#openAs(ownUri)) };
    return this.#last.positions;
  }

  placeOf({ textDocument, position }: TextDocumentPositionParams): {
    uri: string;
    offset: number;
    positions: Positions;
  } {
    const uri = this.ownUriOf(textDocument.uri);
    const positions = this.positionsIn(uri);
    return { uri, positions, offset: positions.offsetAt(position) };
  }

  locationOf({ uri, text, span }: Passage): Location {
    return { uri: this.identifierOf(uri).uri, range: this.positionsIn(uri, text).rangeOf(span) };
  }

  textEditsOf({ uri, text, edits }: FileEdit): TextEdit[] {
    const positions = this.positionsIn(uri, text);
    return edits.map(({ span, text: newText }) => ({ range: positions.rangeOf(span), newText }));
  }

  #put(document: OpenDocument): void {
    this.open.delete(document.uri);
    this.open.set(document.uri, document);
    this.#last = undefined;
    this.session.setBuffer(document.ownUri, document.text);
  }

  #openAs(ownUri: string): OpenDocument | undefined {
    return [...this.open.values()].findLast((document) => document.ownUri === ownUri);
  }
}
