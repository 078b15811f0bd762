const NAMES = new Map([
  ["\u00A0", "a no-break space"],
  ["\u00AD", "a soft hyphen"],
  ["\u200B", "a zero-width space"],
  ["\u202F", "a narrow no-break space"],
  ["\u3000", "an ideographic space"],
  ["\uFEFF", "a byte order mark"],
]);

/** Spaces other than the plain one, and what has no shape at all. The two joiners are part of ordinary writing. */
const HIDDEN = /[\u00A0\u00AD\u2000-\u200B\u200E\u200F\u202A-\u202F\u205F\u2060\u3000\uFEFF]/;

/** The first character of a text that a reader can't see or takes for a space, as in "a no-break space (U+00A0)". */
export function hiddenCharacterIn(text: string): string | undefined {
  const [found] = HIDDEN.exec(text) ?? [];
  if (found === undefined) return undefined;
  const name = NAMES.get(found) ?? (/\s/.test(found) ? "an unusual space" : "an invisible character");
  return `${name} (U+${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")})`;
}
