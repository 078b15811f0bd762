import type { Edit, JsonValue, Path } from "../json/index.js";

/** Offsets into a text, in UTF-16 code units. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Where a value is written, and its key if it has one. */
export interface Place {
  key?: Span | undefined;
  value: Span;
}

/** Why a text can't be read: a syntax error, bytes that are no text, or a limit. */
export class SyntaxFault {
  constructor(
    readonly message: string,
    readonly span: Span,
    readonly help?: string,
  ) {}
}

export interface DuplicateKey {
  /** Ends in the key. The value there is the last one written. */
  path: Path;
  /** The repeated key, and its first use. */
  span: Span;
  first: Span;
  /** It has the value that the key had before. */
  isSame: boolean;
  /** For such a repeat, the text from the end of the member before it to its own end, if that can go without a loss. */
  cut?: Span | undefined;
}

/** What the text holds beyond its value. */
export interface Layout {
  hasBom: boolean;
  duplicateKeys: readonly DuplicateKey[];
  comments: readonly Span[];
  trailingCommas: readonly Span[];
}

export type Strippable = "bom" | "trailing-commas";

/** A text that was read. Data files need no more than this. */
export interface Parsed {
  /** The whole text. A byte order mark stays in it, as U+FEFF. */
  readonly text: string;
  /** A tree: no object or array stands at two places. */
  readonly value: JsonValue;
  /** The place of the value at `path`, or of its nearest ancestor that is written in the text. */
  locate(path: Path): Place;
}

/** The order that the keys of the object at `path` should have. */
export interface KeyOrder {
  path: Path;
  keys: readonly string[];
}

/** A schema file, which can be edited too. It never changes: each method answers with a new text. */
export interface Source extends Parsed {
  readonly layout: Layout;
  /** False if one fix's edits would change another use of the same text, as inside a YAML anchor. Cheap. */
  canEdit(edits: readonly Edit[]): boolean;
  /**
   * The text after the fixes, with every comment and every untouched byte kept. The result is that of applying all
   * edits in order. No fix moves, or changes the index of, anything that a later fix names. Throws an `EditError` if
   * an edit doesn't fit.
   */
  edit(fixes: readonly (readonly Edit[])[]): string;
  /**
   * For edits that treat every use of a YAML anchor alike. `written` changes each anchored text once, and is for `edit`.
   * The caller has to check the result. `anchors` are the places of those that the edits pass through.
   * Missing if no text has two uses.
   */
  throughAliases?: ((edits: readonly Edit[]) => { written: Edit[]; anchors: Path[] }) | undefined;
  strip(what: Strippable): string;
  /** The text with keys reordered, each with its comments. An object that can't be reordered safely stays. */
  reorder(orders: readonly KeyOrder[]): string;
}

export type SchemaFormat = "json" | "yaml";

/** The options of Prettier that bear on JSON and YAML, except the indentation and the line ends. */
export interface PrettierStyle {
  useTabs: boolean;
  printWidth: number;
  singleQuote: boolean;
  bracketSpacing: boolean;
  proseWrap: "always" | "never" | "preserve";
  /** Without it, every JSON object gets one key a line. */
  objectWrap: "preserve" | "collapse" | undefined;
  /** Without it, a JSONC file has trailing commas if it had any before. */
  trailingComma: "all" | "none" | undefined;
  /** For JSON. Only `jsonc` writes trailing commas. */
  parser: "json" | "jsonc" | "json-stringify";
}

export interface FormatStyle {
  indentation: number;
  prettier?: PrettierStyle;
}

export interface Syntax {
  parse(text: string): Source | SyntaxFault;
  /** Lays a parsed text out with Prettier. Its value, comments, byte order mark and line ends stay. */
  format(source: Source, style: FormatStyle): Promise<string>;
}
