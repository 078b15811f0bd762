import type { Options } from "prettier";
import { EditError, equal } from "../../json/index.js";
import { SyntaxFault, type FormatStyle, type Source } from "../source.js";
import { outlineOf } from "./outline.js";
import { BOM } from "./scan.js";
import { parseJson } from "./source.js";
import { firstBreak, hasBreak } from "./trivia.js";

/** Prettier gives an object one key a line if a line break follows its opening brace. */
function expandObjects(text: string): string {
  const outline = outlineOf(text);
  let result = "";
  let done = 0;
  for (const row of outline.containers()) {
    const inside = outline.start(row) + 1;
    if (text[inside - 1] !== "{" || hasBreak(text.slice(inside, outline.memberStart(outline.members(row)[0]!))))
      continue;
    result += `${text.slice(done, inside)}\n`;
    done = inside;
  }
  return result + text.slice(done);
}

/** Prettier writes `1E+3` as `1e3`. The two texts have the same values in the same order. */
function restoreNumbers(formatted: string, original: string): string {
  const [from, to] = [outlineOf(original), outlineOf(formatted)];
  let result = "";
  let done = 0;
  for (const row of from.rows()) {
    if (!"-0123456789".includes(original[from.start(row)]!)) continue;
    result += formatted.slice(done, to.start(row)) + original.slice(from.start(row), from.end(row));
    done = to.end(row);
  }
  return result + formatted.slice(done);
}

/** Prettier may need a second run to settle a comment that the first one moved. */
const MOST_RUNS = 4;

function optionsFor({ text, layout }: Source, { indentation, prettier }: FormatStyle): Options {
  const { parser = "json", objectWrap = "preserve", trailingComma } = prettier ?? {};
  const lineEnd = firstBreak(text);
  return {
    ...prettier,
    // `json-stringify` refuses comments.
    parser: parser === "json-stringify" && layout.comments.length > 0 ? "json" : parser,
    objectWrap,
    trailingComma: trailingComma ?? (layout.trailingCommas.length > 0 ? "all" : "none"),
    tabWidth: indentation,
    endOfLine: lineEnd === "\r\n" ? "crlf" : lineEnd === "\r" ? "cr" : "lf",
  };
}

async function runPrettier(text: string, options: Options): Promise<string> {
  const [prettier, babel, estree] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/babel"),
    import("prettier/plugins/estree"),
  ]);
  try {
    return restoreNumbers(await prettier.format(text, { ...options, plugins: [babel, estree as object] }), text);
  } catch (error) {
    const cause = error instanceof RangeError ? "it nests too deeply" : (error as Error).message.split("\n")[0];
    throw new EditError(`Prettier can't lay this file out: ${cause}`);
  }
}

/** A minified file has no line breaks worth preserving, unless it is so small that Prettier itself wrote it that way. */
async function isMinified(text: string, options: Options): Promise<boolean> {
  return !hasBreak(text.trim()) && (await runPrettier(text, options)) !== text;
}

/** Throws an `EditError` if Prettier refuses the text, or would lose something of it. */
export async function formatJson(source: Source, style: FormatStyle): Promise<string> {
  const { hasBom, comments } = source.layout;
  let text = source.strip("bom");
  const options = optionsFor(source, style);
  const expands = style.prettier?.objectWrap === undefined || (await isMinified(text, options));
  for (let runs = comments.length > 0 ? MOST_RUNS : 1; runs > 0; runs--) {
    const formatted = await runPrettier(expands ? expandObjects(text) : text, options);
    if (formatted === text) break;
    text = formatted;
  }
  const result = parseJson(text);
  if (
    result instanceof SyntaxFault ||
    !equal(result.value, source.value) ||
    result.layout.comments.length !== comments.length
  ) {
    throw new EditError("Prettier can't lay this file out without changing a value or losing a comment");
  }
  return hasBom ? BOM + text : text;
}
