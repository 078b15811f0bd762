// Users' text must stay text: no character of it may move a cursor, start a line or turn the rest around.

const BEYOND_PLAIN_ASCII = /[^ -~]/;
/** What `JSON.stringify` leaves raw though a terminal acts on it. */
const ACTIVE_IN_JSON = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** On one line, with hidden characters spelt as JSON escapes. */
export function visible(text: string): string {
  if (!BEYOND_PLAIN_ASCII.test(text)) return text;
  // Controls, format characters, line separators and non-characters. The two joiners are part of ordinary writing.
  const hidden = /(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu;
  return text.replace(hidden, (found) => SHORT_ESCAPES[found] ?? found.split("").map(escapeUnit).join(""));
}

/** A name, or a text that starts with one, for the start of a line. There GitHub Actions takes `::` for a command. */
export const displayName = (name: string): string => visible(/^\s*::/.test(name) ? `./${name}` : name);

/** `JSON.stringify`, with the same value but safe to print. */
export function visibleJson(value: unknown, indentation?: number): string {
  return visibleJsonText(JSON.stringify(value, undefined, indentation));
}

export function visibleJsonText(json: string): string {
  return json.replace(ACTIVE_IN_JSON, escapeUnit);
}

/** How many cells of a terminal a visible text takes. */
export function widthOf(text: string): number {
  if (!BEYOND_PLAIN_ASCII.test(text)) return text.length;
  // Unicode properties are slow to load, so they wait until a text needs them.
  const zeroWidth = /[\p{Mn}\p{Me}\p{Cf}\p{Emoji_Modifier}\u1160-\u11ff]/u;
  // The wide and fullwidth blocks of Unicode's East Asian Width, and emoji bar the halves of flags.
  const doubleWidth =
    /(?!\p{Regional_Indicator})[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
  let width = 0;
  for (const character of text) width += zeroWidth.test(character) ? 0 : doubleWidth.test(character) ? 2 : 1;
  return width;
}
