import { LIMITS } from "../../json/index.js";
import { jsonSyntax } from "../json/index.js";
import { commentEnd, stringEnd } from "../json/scan.js";
import type { SyntaxFault } from "../source.js";
import type { DataDocument } from "./document.js";
import { tooManyCollections } from "./size.js";

/** Where the text opens one object or array too many, found without building any. */
function excessAt(text: string): number | undefined {
  if (text.length <= 2 * LIMITS.collections) return undefined;
  let count = 0;
  for (let at = 0; at < text.length;) {
    const character = text[at];
    if (character === '"') at = stringEnd(text, at);
    else if (character === "/") at = commentEnd(text, at);
    else if ((character === "{" || character === "[") && ++count > LIMITS.collections) return at;
    else at++;
  }
  return undefined;
}

export function parseJsonData(text: string): DataDocument | SyntaxFault {
  const start = excessAt(text);
  return start === undefined ? jsonSyntax.parse(text) : tooManyCollections({ start, end: start + 1 });
}
