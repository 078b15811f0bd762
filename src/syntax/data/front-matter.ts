import { SyntaxFault } from "../source.js";
import type { DataDocument } from "./document.js";

const OPENING = /^\uFEFF?(---|\+\+\+)[ \t]*(?=[\r\n])/;
const CLOSING = { yaml: /^(?:---|\.\.\.)[ \t]*$/gm, toml: /^\+\+\+[ \t]*$/gm };

/** The YAML between `---` lines or the TOML between `+++` lines that a page starts with. Offsets stay as they are. */
export function frontMatterOf(page: string): { text: string; format: "yaml" | "toml" } | SyntaxFault {
  const [opening, fence] = OPENING.exec(page) ?? [];
  if (opening === undefined) return { text: "", format: "yaml" };
  const format = fence === "---" ? "yaml" : "toml";
  CLOSING[format].lastIndex = opening.length;
  const end = CLOSING[format].exec(page)?.index;
  if (end !== undefined) return { text: page.slice(0, end).replace(fence!, "   "), format };
  const span = { start: opening.indexOf(fence!), end: opening.length };
  return new SyntaxFault("the front matter never ends", span, `close it with a line of \`${fence}\``);
}

/** A page without front matter has no properties. */
export function orEmpty(document: DataDocument | SyntaxFault, page: string): DataDocument | SyntaxFault {
  if (document instanceof SyntaxFault) return document;
  if (document.value === null) return { text: page, value: {}, locate: () => ({ value: { start: 0, end: 0 } }) };
  return { ...document, text: page };
}
