import type { FormatStyle, Source } from "../source.js";
import { outlineOf } from "./outline.js";
import { BOM } from "./scan.js";
import { hasBreak } from "./trivia.js";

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

export async function formatJson(source: Source, { indentation }: FormatStyle): Promise<string> {
  const [prettier, babel, estree] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/babel"),
    import("prettier/plugins/estree"),
  ]);
  const text = source.strip("bom");
  const lineEnd = /\r\n?|\n/.exec(text)?.[0];
  const formatted = await prettier.format(expandObjects(text), {
    parser: "json",
    plugins: [babel, estree as object],
    tabWidth: indentation,
    endOfLine: lineEnd === "\r\n" ? "crlf" : lineEnd === "\r" ? "cr" : "lf",
  });
  return source.layout.hasBom ? BOM + formatted : formatted;
}
