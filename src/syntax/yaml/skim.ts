// Tells whether YAML in the block style of generated files parses, without building its values. It gives up on all
// else, such as anchors, tags, nested brackets, and tabs outside block scalars.

const DEEPEST = 200;

const sticky = (source: string): RegExp => new RegExp(source, "y");
/** The inside of a character class: what is no ordinary text on a line. */
const UNUSUAL = String.raw`\0-\x1F\x7F-\x9F\u2028\u2029\uFEFF`;
const BREAK = String.raw`(?:\r?\n|$)`;
const REST = `[^${UNUSUAL.replace(String.raw`\0-`, String.raw`\0-\x08\n-`)}]*${BREAK}`;
const LINE_END = `(?: +#${REST}| *${BREAK})`;
/** To the end of the line, without the `: ` of a key or the ` #` of a comment. */
const PLAIN_TEXT = `[^${UNUSUAL}:#]*(?:(?::(?=[^${UNUSUAL} ])|(?<! )#)[^${UNUSUAL}:#]*)*`;
const IN_SINGLE_QUOTES = String.raw`[^${UNUSUAL}']*(?:''[^${UNUSUAL}']*)*`;
const IN_DOUBLE_QUOTES = String.raw`[^${UNUSUAL}"\\]*(?:\\(?:[\\"/nrt ]|u[\da-fA-F]{4})[^${UNUSUAL}"\\]*)*`;
const FLOW_ITEM = String.raw`(?:\w[\w./-]*|'${IN_SINGLE_QUOTES}'|"${IN_DOUBLE_QUOTES}")`;

const SPACES = / */y;
const DOCUMENT_START = sticky(`---${LINE_END}`);
const DASH = /-(?: +|(?=\r?\n))/y;
const KEY = /(?:[\w$][\w$./-]{0,200}|"[\w$./{} -]{0,200}"|'[\w$./{} -]{0,200}'|\/[\w./{}-]{0,200}):(?: +|(?=\r?\n))/y;
const NO_VALUE = sticky(`#${REST}|\\r?\\n`);
const PLAIN = sticky(
  String.raw`(?![-+]?\.[iInN])(?:[^${UNUSUAL} \-?:,[\]{}#&*!|>'"%@\x60]|-\w|--\w)${PLAIN_TEXT}${BREAK}`,
);
const PLAIN_GOES_ON = sticky(`(?![ #])${PLAIN_TEXT}${BREAK}`);
const ON_ONE_LINE = sticky(String.raw`(?:\{\}|\[ *(?:${FLOW_ITEM}(?:, *${FLOW_ITEM})* *)?\]|${FLOW_ITEM})${LINE_END}`);
const BLOCK_HEADER = /[|>][-+]? *(?:\r?\n)+/y;
const BLOCK_LINES = sticky(String.raw`( +)(?=\S)${REST}(?:\1${REST}| *\r?\n)*`);
const EMPTY_LINES = /(?: *\r?\n)*/y;
const QUOTED = new Map([
  ["'", { line: sticky(IN_SINGLE_QUOTES), end: sticky(`'${LINE_END}`) }],
  ['"', { line: sticky(String.raw`${IN_DOUBLE_QUOTES}(?:\\(?=\r?\n))?`), end: sticky(`"${LINE_END}`) }],
]);

/** `parent` is the column of the block collection in which a value stands. */
class Skimmer {
  private at = 0;
  /** Twice the column of each open collection, and one more for a list, which may stand right below its key. */
  private levels: number[] = [];
  private awaitsValue = true;
  /** A line that is indented more than this goes on with a plain scalar. */
  private plainParent = Infinity;
  /** Where a value starts, `{{` opens a mapping whose key is a mapping. */
  private isAtTemplate = false;

  constructor(private readonly text: string) {}

  parses(): boolean | undefined {
    const { text } = this;
    if (text.startsWith("\uFEFF")) this.at++;
    while (this.at < text.length) {
      const lineStart = this.at;
      this.take(SPACES);
      const first = text[this.at];
      if (first === "\n" || first === "\r" || first === "#") {
        if (!this.take(NO_VALUE)) return undefined;
        if (first === "#") this.plainParent = Infinity;
      } else if (this.at - lineStart > this.plainParent) {
        if (!this.take(PLAIN_GOES_ON)) return undefined;
      } else if (!this.line(lineStart)) return this.isAtTemplate ? false : undefined;
    }
    return true;
  }

  /** From after its indentation. */
  private line(lineStart: number): boolean {
    const { text, at: start } = this;
    this.plainParent = Infinity;
    if (start === lineStart && this.take(DOCUMENT_START)) {
      this.levels = [];
      return (this.awaitsValue = true);
    }
    let column = start - lineStart;
    for (; text[this.at] === "-" && this.take(DASH); column = this.at - lineStart) {
      if (!this.enter(2 * column + 1)) return false;
    }
    if (this.take(KEY) && !this.enter(2 * column)) return false;
    const first = text[this.at];
    if ((this.isAtTemplate = first === "{" && text[this.at + 1] === "{") || this.levels.length === 0) return false;
    const parent = this.levels[this.levels.length - 1]! >> 1;
    if (this.at === start && (!this.awaitsValue || column <= parent || first === "|" || first === ">")) return false;
    if (first === "\n" || first === "\r" || first === "#") return this.take(NO_VALUE);
    this.awaitsValue = false;
    if (first === "|" || first === ">") return this.blockScalar(parent);
    if (!this.take(PLAIN)) return this.take(ON_ONE_LINE) || this.quotedLines(parent);
    this.plainParent = parent;
    return true;
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** Whether a key or a dash may stand at this level. */
  private enter(level: number): boolean {
    const { levels, awaitsValue } = this;
    this.awaitsValue = true;
    if (awaitsValue && level > (levels[levels.length - 1] ?? -1)) return levels.push(level) < DEEPEST;
    while (levels.length > 0 && levels[levels.length - 1]! > level) levels.pop();
    return levels[levels.length - 1] === level;
  }

  /** Moves to the text of the next line that has any, if that is indented more than `parent`. */
  private goesOn(parent: number): boolean {
    const { at } = this;
    this.take(EMPTY_LINES);
    const lineStart = this.at;
    this.take(SPACES);
    if (this.at - lineStart > parent && this.at < this.text.length) return true;
    this.at = at;
    return false;
  }

  private blockScalar(parent: number): boolean {
    if (!this.take(BLOCK_HEADER)) return false;
    const { at } = this;
    const isIndented = this.take(SPACES) && this.at - at > parent;
    this.at = at;
    return isIndented && this.take(BLOCK_LINES);
  }

  private quotedLines(parent: number): boolean {
    const quoted = QUOTED.get(this.text[this.at++]!);
    while (quoted && this.take(quoted.line)) {
      if (this.take(quoted.end)) return true;
      if (!"\r\n".includes(this.text[this.at] ?? "end") || !this.goesOn(parent)) break;
    }
    return false;
  }
}

/** Whether each document of a text parses, or nothing if it takes a reader to tell. */
export function skim(text: string): boolean | undefined {
  try {
    return new Skimmer(text).parses();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
