import { Composer, CST, Lexer, Parser, type Document, type ErrorCode, type ParsedNode, type YAMLError } from "yaml";
import { LIMITS } from "../../json/index.js";
import { tooDeep } from "../json/faults.js";
import { SyntaxFault, type Span } from "../source.js";

/** The `yaml` package's view of a text. */
export interface Composed {
  /** Each document's content, and the tokens in front of it. */
  documents: { contents: ParsedNode | null; before: readonly CST.SourceToken[] }[];
  comments: Span[];
  /** The deep collections that were composed apart, by the token that stands in for each. */
  grafts: Map<CST.Token, ParsedNode>;
}

// The core schema holds under `%YAML 1.1` too. The package's check for repeated keys is quadratic.
const OPTIONS = { schema: "core", merge: false, resolveKnownTags: false, uniqueKeys: false, keepSourceTokens: true };

/** The composer recurses, and overflows the stack before the limit on nesting. */
const LEVELS_AT_ONCE = 200;

function tokenize(text: string): { tokens: CST.Token[]; comments: Span[]; depth: number } {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  const comments: Span[] = [];
  let depth = 0;
  let isScalar = false;
  // The parser would take a byte order mark for the first line's content.
  parser.offset = text.startsWith("\uFEFF") ? 1 : 0;
  for (const lexeme of new Lexer().lex(text.slice(parser.offset))) {
    const start = parser.offset;
    if (!isScalar && lexeme[0] === "#") comments.push({ start, end: start + lexeme.trimEnd().length });
    isScalar = !isScalar && lexeme === CST.SCALAR;
    for (const token of parser.next(lexeme)) tokens.push(token);
    if (tokens.at(-1)?.type === "error") break;
    depth = Math.max(depth, parser.stack.length);
    // The stack also holds the document and a scalar.
    if (depth > LIMITS.otherNesting + 2) throw tooDeep({ start, end: start + 1 }, LIMITS.otherNesting);
  }
  tokens.push(...parser.end());
  return { tokens, comments, depth };
}

function faultOf(text: string, { code, message, pos }: Pick<YAMLError, "code" | "message" | "pos">): SyntaxFault {
  const span = { start: Math.min(pos[0], text.length), end: Math.min(pos[1], text.length) };
  if (code === "RESOURCE_EXHAUSTION") return new SyntaxFault("the YAML is nested too deeply to read", span);
  const line = message.split("\n", 1)[0]!.slice(0, 200);
  return new SyntaxFault(
    line.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase()),
    span,
  );
}

type ErrorSource = number | number[] | { offset: number; source?: string };

function positionOf(source: ErrorSource): [number, number] {
  if (typeof source === "number") return [source, source + 1];
  if (Array.isArray(source)) return [source[0]!, source[1]!];
  return [source.offset, source.offset + (source.source?.length ?? 1)];
}

function composeTokens(tokens: CST.Token[], text: string): Document.Parsed[] {
  let fault: SyntaxFault | undefined;
  // The composer's own handler builds an `Error` for every complaint, which takes seconds on a large broken file.
  function onError(source: ErrorSource, code: ErrorCode, message: string, isWarning?: boolean): void {
    const pos = positionOf(source);
    // Between brackets, the package overlooks the line break in front of a comment that is not indented.
    if (isWarning || (code === "MISSING_CHAR" && text.startsWith("\n#", pos[0] - 1))) return;
    fault ??= faultOf(text, { code, message, pos });
  }
  const composer = new Composer(OPTIONS);
  Object.assign(composer, { onError });
  const documents = [...composer.compose(tokens, true, text.length)];
  const [stray] = documents.flatMap(({ errors }) => errors);
  if (stray) fault ??= faultOf(text, stray);
  if (fault) throw fault;
  return documents;
}

/** Composes what lies deep in `token` first, and leaves `[]` in its place. */
function graft(token: CST.Token | undefined, depth: number, text: string, grafts: Composed["grafts"]): void {
  if (!CST.isCollection(token)) return;
  for (const item of token.items) {
    graft(item.value, depth + 1, text, grafts);
    if (depth % LEVELS_AT_ONCE !== 0 || !CST.isCollection(item.value)) continue;
    const { offset, indent } = item.value;
    const node = composeTokens([{ type: "document", offset, start: [], value: item.value }], text)[0]!.contents!;
    const start: CST.SourceToken = { type: "flow-seq-start", offset, indent, source: "[" };
    const end: CST.SourceToken = { type: "flow-seq-end", offset: node.range[2] - 1, indent, source: "]" };
    item.value = { type: "flow-collection", offset, indent, start, items: [], end: [end] };
    grafts.set(item.value, node);
  }
}

/** Throws a `SyntaxFault`. There is always one document at least. */
export function compose(text: string): Composed {
  const { tokens, comments, depth } = tokenize(text);
  const grafts: Composed["grafts"] = new Map();
  if (depth > LEVELS_AT_ONCE) {
    for (const token of tokens) if (token.type === "document") graft(token.value, 1, text, grafts);
  }
  const written = tokens.filter((token) => token.type === "document");
  const documents = composeTokens(tokens, text).map(({ contents }, at) => ({
    contents,
    before: written[at]?.start ?? [],
  }));
  return { documents, comments, grafts };
}
