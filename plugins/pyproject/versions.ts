// PEP 440: versions, in every spelling that must be accepted, and version specifiers.

const RELEASE = String.raw`v?(?:\d+!)?\d+(?:\.\d+)*`;
const PRE = String.raw`(?:[-_.]?(?:alpha|beta|preview|pre|rc|a|b|c)[-_.]?\d*)?`;
const POST = String.raw`(?:-\d+|[-_.]?(?:post|rev|r)[-_.]?\d*)?`;
const DEV = String.raw`(?:[-_.]?dev[-_.]?\d*)?`;
const LOCAL = String.raw`(?:\+[a-z\d]+(?:[-_.][a-z\d]+)*)?`;
const PUBLIC = RELEASE + PRE + POST + DEV;

const VERSION = new RegExp(`^${PUBLIC}${LOCAL}$`, "i");

const CLAUSES = [
  // Only matching and exclusion take a wildcard or a local version.
  String.raw`[=!]=\s*(?:${RELEASE}\.\*|${PUBLIC}${LOCAL})`,
  // A compatible release needs two numbers, since it lets the last one grow.
  String.raw`~=\s*(?=v?(?:\d+!)?\d+\.\d)${PUBLIC}`,
  String.raw`[<>]=?\s*${PUBLIC}`,
  String.raw`===\s*[^\s;)]+`,
];
const CLAUSE = new RegExp(`^(?:${CLAUSES.join("|")})$`, "i");

export const isVersion = (text: string): boolean => VERSION.test(text.trim());

/** As in `>=3.9, !=3.10.*`. It may be empty, end in a comma, or stand in parentheses. */
export function isVersionSpecifier(text: string): boolean {
  const trimmed = text.trim();
  const clauses = (trimmed.startsWith("(") && trimmed.endsWith(")") ? trimmed.slice(1, -1) : trimmed).split(",");
  if (clauses.at(-1)!.trim() === "") clauses.pop();
  return clauses.every((clause) => CLAUSE.test(clause.trim()));
}
