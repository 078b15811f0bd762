import type { MarkupContent, MarkupKind } from "vscode-languageserver-protocol";

/** A paragraph, in which backticks mark code, or a block of code. */
export type Block = string | { code: string; language: string };

/** Users' texts stay text: they can't become a link, an image or HTML. */
function escaped(paragraph: string): string {
  const parts = paragraph.split(/(`[^`\r\n]+`(?!`))/);
  return parts.map((part, at) => (at % 2 === 1 ? part : part.replace(/[\\`*_[\]<>#|~&]/g, "\\$&"))).join("");
}

function fenced(code: string, language: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

/** In the first of the client's formats. */
export function markupOf(blocks: readonly Block[], [kind = "plaintext"]: readonly MarkupKind[] = []): MarkupContent {
  const texts = blocks.map((block) => {
    if (kind !== "markdown") return typeof block === "string" ? block : block.code;
    return typeof block === "string" ? escaped(block) : fenced(block.code, block.language);
  });
  return { kind, value: texts.join("\n\n") };
}
