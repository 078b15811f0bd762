/** The words of a name in lower case: `maxHTTPRetry_count2` has `max`, `http`, `retry`, `count` and `2`. */
export function wordsOfName(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? []).map((word) => word.toLowerCase());
}

/** A name without its case and its separators. */
export function lettersOfName(name: string): string {
  return name.toLowerCase().replace(/[-_.\s]/g, "");
}
