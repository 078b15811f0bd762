/** YAML counts a lone carriage return as a line break, but the package doesn't. */
export const withoutLoneCr = (text: string): string => text.replace(/\r(?!\n)/g, "\n");

/** Undoes that for a text made from `original`, if all of its lines end so. */
export function withLoneCr(text: string, original: string): string {
  return original.includes("\r") && !original.includes("\n") ? text.replaceAll("\n", "\r") : text;
}
