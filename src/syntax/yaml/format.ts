import type { Plugin } from "prettier";
import { equal } from "../../json/index.js";
import { SyntaxFault, type FormatStyle, type Source } from "../source.js";
import { cut } from "./cut.js";
import type { Draft, DraftDocument, Leaf } from "./draft.js";
import { withLoneCr, withoutLoneCr } from "./line-ends.js";
import { print } from "./print.js";
import { isBlank, readStream } from "./read.js";
import { parseParts, parseYaml } from "./source.js";
import { documentOffsets } from "./stream.js";
import { spaces } from "./writer.js";

/** The YAML plugin obeys `trailingComma`, but Prettier drops an option unless some plugin declares it. */
const DECLARES_TRAILING_COMMA: Plugin = {
  options: {
    trailingComma: {
      category: "Common",
      type: "choice",
      description: "Whether a list over several lines ends in a comma",
      choices: ["all", "none"].map((value) => ({ value, description: value })),
    },
  },
};

async function prettify(text: string, style: FormatStyle): Promise<string | undefined> {
  const [prettier, yaml] = await Promise.all([import("prettier/standalone"), import("prettier/plugins/yaml")]);
  const endOfLine = /\r?\n/.exec(text)?.[0] === "\r\n" ? "crlf" : "lf";
  const { objectWrap: _forJson, trailingComma = "all", ...shared } = style.prettier ?? {};
  return prettier
    .format(text, {
      ...shared,
      trailingComma,
      parser: "yaml",
      plugins: [yaml, DECLARES_TRAILING_COMMA],
      tabWidth: style.indentation,
      endOfLine,
    })
    .catch(() => undefined);
}

function draftOf(text: string | undefined): DraftDocument | undefined {
  if (text === undefined) return undefined;
  const stream = readStream(text);
  const root = stream instanceof SyntaxFault ? undefined : stream.roots.find((document) => !isBlank(document));
  return root && cut(text, root);
}

function blockScalarsIn(draft: Draft, into: Leaf[] = []): Leaf[] {
  if (draft.kind !== "leaf") for (const { value } of draft.entries) blockScalarsIn(value, into);
  else if (draft.style === "block") into.push(draft);
  return into;
}

/** Lays the text out with stand-ins for the block scalars whose header is `spared`, and then puts those back. */
async function prettifyAround(spared: RegExp, text: string, style: FormatStyle): Promise<string | undefined> {
  if (!spared.test(text)) return prettify(text, style);
  const before = draftOf(text)!;
  const originals = blockScalarsIn(before.root.value).map((leaf) => {
    const { text: header, body, parent = 0 } = leaf;
    if (!spared.test(header)) return {};
    Object.assign(leaf, { text: "|", body: `${before.habits.eol}${spaces(parent + 2)}x` });
    return { text: header, body, parent };
  });
  const after = draftOf(await prettify(print(before), style));
  if (!after) return undefined;
  blockScalarsIn(after.root.value).forEach((leaf, at) => Object.assign(leaf, originals[at]));
  return print(after);
}

/** Prettier changes the value of a block scalar with an indentation indicator, and at times that of another. */
const SPARED_HEADERS = [/[|>][-+]?\d/, /[|>]/];

/** A file that Prettier can't lay out without a loss stays as it is. */
async function formatDocument(source: Source, style: FormatStyle): Promise<string> {
  const { hasBom, comments } = source.layout;
  for (const spared of SPARED_HEADERS) {
    const text = await prettifyAround(spared, withoutLoneCr(source.strip("bom")), style);
    const result = text === undefined ? undefined : parseYaml(text);
    if (!result || result instanceof SyntaxFault) continue;
    const isFaithful = equal(result.value, source.value) && result.layout.comments.length === comments.length;
    if (isFaithful) return (hasBom ? "\uFEFF" : "") + withLoneCr(result.text, source.text);
  }
  return source.text;
}

const DOCUMENT_START = /^---(?=\s|$)/m;

export async function formatYaml(source: Source, style: FormatStyle): Promise<string> {
  const offsets = Array.isArray(source.value) ? documentOffsets(source.text) : [];
  const parts = offsets.length > 1 ? parseParts(source.text, offsets) : undefined;
  if (!parts || parts instanceof SyntaxFault) return formatDocument(source, style);
  let text = "";
  for (const { source: document } of parts) {
    // Prettier drops the markers that a document on its own has no need of.
    const head = /^---[^\S\r\n]*(\r\n?|\n)/.exec(document.text);
    const body = head ? parseYaml(document.text.slice(head[0].length)) : document;
    const formatted = body instanceof SyntaxFault ? undefined : await formatDocument(body, style);
    const keepsApart = head || text === "" || DOCUMENT_START.test(formatted ?? "");
    const keepsEnd = !/^\.\.\./m.test(document.text);
    text +=
      formatted !== undefined && keepsApart && keepsEnd ? (head ? `---${head[1]}` : "") + formatted : document.text;
  }
  return text;
}
