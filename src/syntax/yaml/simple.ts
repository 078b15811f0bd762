// Reads the YAML that most files keep to, many times faster than the `yaml` package and into the same tree. It gives
// up on all else, errors included: anchors, tags, repeated keys, tabs outside text, and the rarer block scalars.
import { CST } from "yaml";
import { setOwn, type JsonValue } from "../../json/index.js";
import { readNumberLiteral } from "../number-literal.js";
import type { Span } from "../source.js";
import type { MappingNode, Member, Node, ScalarNode, SequenceNode } from "./tree.js";

const NOT_SIMPLE = new Error("this YAML needs the full reader");
const DEEPEST = 200;
/** YAML limits a key without `?` to 1,024 characters. */
const LONGEST_KEY = 1000;
const NO_PROPERTIES: readonly Span[] = [];

const UNUSUAL_CHARACTER = /[^\t\n\r -~\xA0-\u2027\u202A-\uFEFE\uFF00-\uFFFD]/;
const PLAIN = /(?:[^\s\-?:,[\]{}#&*!|>'"%@`]|-[\w.])(?:[^ \t\r\n:]+|:(?=\S)| +(?=[^ \t\r\n#:]|:\S))*/y;
const PLAIN_GOES_ON = /(?:[^\s:#]|:(?=\S))(?:[^ \t\r\n:]+|:(?=\S)| +(?=[^ \t\r\n#:]|:\S))*/y;
const LINE_BREAKS = /(?: *\r?\n)+( *)(?=[^\s#])/y;
const PLAIN_IN_FLOW = /(?:[^\s\-?:,[\]{}#&*!|>'"%@`]|-[\w.])(?:[^\s:,[\]{}]+|:(?=[^\s,[\]{}])| +(?=[^\s#:,[\]{}]))*/y;
const SINGLE_QUOTED = /'[^'\r\n]*(?:''[^'\r\n]*)*'(?!')/y;
const DOUBLE_QUOTED = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/y;
const QUOTED_LINES = /'[^']*(?:''[^']*)*'(?!')|"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const COMMENT = /#[^\r\n]*/y;
const DOCUMENT_START = /---(?=\r?\n)/y;
const BLOCK_HEADER = /([|>]-?) *(\r?\n)(?=(?:\r?\n)*( +)\S)/y;
const NUMBER = /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+)$/;
const WORDS = new Map<string, JsonValue>([
  ...["~", "null", "Null", "NULL"].map((word) => [word, null] as const),
  ...["true", "True", "TRUE"].map((word) => [word, true] as const),
  ...["false", "False", "FALSE"].map((word) => [word, false] as const),
]);

function giveUp(): never {
  throw NOT_SIMPLE;
}

function plainValue(content: string): JsonValue {
  if (WORDS.has(content)) return WORDS.get(content)!;
  if (NUMBER.test(content)) return readNumberLiteral(content);
  return /^[-+]?\.(inf|nan)$/i.test(content) ? giveUp() : content;
}

const bare = (node: Node): Member => ({ start: node.start, indicatorEnd: node.start, properties: NO_PROPERTIES, node });

function addPair(mapping: MappingNode, key: ScalarNode, node: Node): void {
  const name = key.content;
  if (name === "<<" || mapping.named.has(name) || key.end - key.start > LONGEST_KEY) giveUp();
  const member = { start: key.start, indicatorEnd: key.end + 1, properties: NO_PROPERTIES, node, key, name };
  mapping.members.push(member);
  mapping.named.set(name, member);
  setOwn(mapping.value, name, node.value);
  mapping.end = node.end;
}

function addItem(sequence: SequenceNode, member: Member): void {
  sequence.members.push(member);
  sequence.value.push(member.node.value);
  sequence.end = member.node.end;
}

function newMapping(start: number, style: "block" | "flow", column: number): MappingNode {
  return { kind: "mapping", value: {}, named: new Map(), start, end: start, style, column, members: [] };
}

function newSequence(start: number, style: "block" | "flow", column: number): SequenceNode {
  return { kind: "sequence", value: [], start, end: start, style, column, members: [] };
}

/** `parent` is the column of the block collection in which a value stands. */
class SimpleReader {
  readonly comments: Span[] = [];
  private at = 0;
  private lineStart = 0;

  constructor(private readonly text: string) {}

  root(): Member {
    this.skip();
    if (this.column === 0 && this.take(DOCUMENT_START)) this.skip();
    const node = this.block(-1, 0);
    return node.kind === "scalar" || this.at < this.text.length ? giveUp() : bare(node);
  }

  /** At the end of the text, it is left of every collection. */
  private get column(): number {
    return this.at < this.text.length ? this.at - this.lineStart : -1;
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** Whether a dash or colon stands here as an indicator. */
  private isAt(indicator: string): boolean {
    const next = this.text[this.at + 1];
    return this.text[this.at] === indicator && (next === " " || next === "\n" || next === "\r");
  }

  /** Moves past white space and comments, and answers whether that leads to another line or the end. */
  private skip(): boolean {
    const { text, lineStart } = this;
    for (;;) {
      const start = this.at;
      const character = text[start];
      if (character === "\n") this.lineStart = ++this.at;
      else if (character === " " || character === "\r") this.at++;
      else if (character === "#" && (start === this.lineStart || text[start - 1] === " ") && this.take(COMMENT)) {
        this.comments.push({ start, end: start + text.slice(start, this.at).trimEnd().length });
      } else if (start === this.lineStart && text.startsWith("...", start)) giveUp();
      else return this.lineStart !== lineStart || character === undefined;
    }
  }

  private scalar(plain: RegExp): ScalarNode {
    const { text, at: start } = this;
    const style = text[start] === '"' ? "double" : text[start] === "'" ? "single" : "plain";
    if (!this.take(style === "plain" ? plain : style === "single" ? SINGLE_QUOTED : DOUBLE_QUOTED)) giveUp();
    const source = text.slice(start, this.at);
    let content = style === "plain" ? source : source.slice(1, -1);
    if (style === "single") content = content.replaceAll("''", "'");
    else if (style === "double" && content.includes("\\")) {
      content = CST.resolveAsScalar({ type: "double-quoted-scalar", offset: 0, indent: 0, source }, true, giveUp).value;
    }
    const value = style === "plain" ? plainValue(content) : content;
    return { kind: "scalar", start, end: this.at, style, value, content };
  }

  /** A plain or quoted scalar outside brackets, which may go on over lines that are indented more than `parent`. */
  private scalarOfLines(parent: number): ScalarNode {
    const { text, at: start } = this;
    const isQuoted = text[start] === '"' || text[start] === "'";
    if (isQuoted) {
      if (!this.take(QUOTED_LINES)) giveUp();
      const source = text.slice(start, this.at);
      if (!source.includes("\n")) {
        this.at = start;
        return this.scalar(PLAIN);
      }
      for (const [, indent = ""] of source.matchAll(/\n( *)(?=[^ \r\n])/g))
        if (indent.length <= Math.max(parent, 0)) giveUp();
      return this.folded(start, text[start] === '"' ? "double" : "single");
    }
    const first = this.scalar(PLAIN);
    for (;;) {
      LINE_BREAKS.lastIndex = this.at;
      if ((LINE_BREAKS.exec(text)?.[1]!.length ?? 0) <= Math.max(parent, 0)) break;
      this.at = LINE_BREAKS.lastIndex;
      if (!this.take(PLAIN_GOES_ON)) giveUp();
    }
    return this.at === first.end ? first : this.folded(start, "plain");
  }

  private folded(start: number, style: "plain" | "single" | "double"): ScalarNode {
    if (this.isAt(":")) giveUp();
    const type = style === "plain" ? "scalar" : (`${style}-quoted-scalar` as const);
    const { value } = CST.resolveAsScalar(
      { type, offset: 0, indent: 0, source: this.text.slice(start, this.at) },
      true,
      giveUp,
    );
    return { kind: "scalar", start, end: this.at, style, value, content: value };
  }

  private blockScalar(parent: number): ScalarNode {
    const { text, at: start } = this;
    BLOCK_HEADER.lastIndex = start;
    const [{ length }, header = "", eol = "", indent = ""] = BLOCK_HEADER.exec(text) ?? giveUp();
    if (indent.length <= parent) giveUp();
    const first = start + length;
    let end = first;
    let endsInSpace = false;
    for (let line = first; line < text.length;) {
      const next = text.indexOf("\n", line) + 1 || text.length + 1;
      const content = text.slice(line, next - (text[next - 2] === "\r" ? 2 : 1));
      // Whether white space on the last lines is content is a question for the full reader.
      if (content.trim() === "") endsInSpace ||= /[^ ]/.test(content) ? giveUp() : content.length > indent.length;
      else if (content.startsWith(indent)) [end, endsInSpace] = [line + content.length, false];
      else break;
      line = next;
    }
    if (endsInSpace) giveUp();
    this.at = end;
    const props: CST.SourceToken[] = [
      { type: "block-scalar-header" as CST.SourceToken["type"], offset: 0, indent: 0, source: header },
      { type: "newline", offset: header.length, indent: 0, source: eol },
    ];
    const token = {
      type: "block-scalar",
      offset: 0,
      indent: parent,
      props,
      source: `${text.slice(first, end)}\n`,
    } as const;
    const { value } = CST.resolveAsScalar(token, true, giveUp);
    return { kind: "scalar", start, end, style: "block", value, content: value };
  }

  private skipInFlow(parent: number): void {
    const { length } = this.comments;
    if ((this.skip() && this.column <= parent) || this.comments.length > length) giveUp();
  }

  private flow(parent: number, depth: number): Node {
    const { text, at: start } = this;
    if (text[start] !== "{" && text[start] !== "[") return this.scalar(PLAIN_IN_FLOW);
    if (depth > DEEPEST) giveUp();
    const node = text[start] === "{" ? newMapping(start, "flow", 0) : newSequence(start, "flow", 0);
    const closer = node.kind === "mapping" ? "}" : "]";
    this.at++;
    for (this.skipInFlow(parent); text[this.at] !== closer; this.skipInFlow(parent)) {
      if (node.kind === "sequence") addItem(node, bare(this.flow(parent, depth + 1)));
      else {
        const key = this.scalar(PLAIN_IN_FLOW);
        if (key.style === "plain" ? !this.isAt(":") : text[this.at] !== ":") giveUp();
        this.at++;
        this.skipInFlow(parent);
        addPair(node, key, this.flow(parent, depth + 1));
      }
      this.skipInFlow(parent);
      if (text[this.at] === ",") this.at++;
      else if (text[this.at] !== closer) giveUp();
    }
    node.end = ++this.at;
    return node;
  }

  /** A value that is no block collection. Like all that follow, it moves on to the next line with content. */
  private inline(parent: number, depth: number): Node {
    const first = this.text[this.at];
    if (first === "|" || first === ">") return this.endLine(this.blockScalar(parent));
    return this.endLine(first === "{" || first === "[" ? this.flow(parent, depth) : this.scalarOfLines(parent));
  }

  private endLine(node: Node): Node {
    return this.skip() ? node : giveUp();
  }

  private block(parent: number, depth: number): Node {
    if (depth > DEEPEST) giveUp();
    if (this.isAt("-")) return this.sequence(depth);
    if ("{[|>".includes(this.text[this.at] ?? giveUp())) return this.inline(parent, depth);
    const { column } = this;
    const scalar = this.scalarOfLines(parent);
    return this.isAt(":") ? this.mapping(scalar, column, depth) : this.endLine(scalar);
  }

  private sequence(depth: number): SequenceNode {
    const { column } = this;
    const sequence = newSequence(this.at, "block", column);
    while (this.column === column && this.isAt("-")) {
      const start = this.at++;
      const node = this.skip() ? this.below(column, depth, start + 1) : this.block(column, depth + 1);
      addItem(sequence, { start, indicatorEnd: start + 1, properties: NO_PROPERTIES, node });
    }
    return this.column > column ? giveUp() : sequence;
  }

  /** A value on the lines below its key or dash. If there is none, a null stands at `indicatorEnd`. */
  private below(parent: number, depth: number, indicatorEnd: number): Node {
    if (this.column <= parent)
      return { kind: "scalar", start: indicatorEnd, end: indicatorEnd, style: "plain", value: null, content: "" };
    // Both are rare, and left to the full reader.
    const followsComment = (this.comments.at(-1)?.start ?? 0) > indicatorEnd;
    const node = this.block(parent, depth + 1);
    return node.kind === "scalar" && (node.style === "block" || followsComment) ? giveUp() : node;
  }

  private mapping(first: ScalarNode, column: number, depth: number): MappingNode {
    const mapping = newMapping(first.start, "block", column);
    for (let key = first; ; key = this.scalar(PLAIN)) {
      if (!this.isAt(":")) giveUp();
      this.at++;
      if (!this.skip()) addPair(mapping, key, this.inline(column, depth + 1));
      else if (this.column === column && this.isAt("-")) addPair(mapping, key, this.sequence(depth + 1));
      else addPair(mapping, key, this.below(column, depth, key.end + 1));
      if (this.column !== column) return this.column > column ? giveUp() : mapping;
    }
  }
}

/** The one document of a text without a lone carriage return, or nothing if it takes the full reader. */
export function readSimple(text: string): { root: Member; comments: Span[] } | undefined {
  if (UNUSUAL_CHARACTER.test(text)) return undefined;
  const reader = new SimpleReader(text);
  try {
    return { root: reader.root(), comments: reader.comments };
  } catch (error) {
    if (error === NOT_SIMPLE || error instanceof RangeError) return undefined;
    throw error;
  }
}
