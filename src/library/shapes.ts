// What several of the exported functions take.
import { aString, aSyncFunction, recordOf, suggestion, synchronous, wrongValue } from "../options/index.js";
import { ALL_DIALECTS } from "../schema/index.js";

/** A dialect's name, or what may be the address of a metaschema. */
export function aDialect(given: unknown, name: string, notes: string[]): string {
  const dialect = aString(given, name, notes);
  if (/[:/.]/.test(dialect) || ALL_DIALECTS.some((known) => known === dialect)) return dialect;
  const wanted = "a dialect's name, such as `draft-07`, or a metaschema's URI";
  throw wrongValue(name, wanted, dialect, suggestion(dialect, ALL_DIALECTS));
}

export const formatChecks = recordOf((given, name, notes) => {
  const check = aSyncFunction<(text: string) => unknown>()(given, name, notes);
  return (text: string): boolean => Boolean(synchronous(check(text), name));
});
