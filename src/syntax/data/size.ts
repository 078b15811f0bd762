import { isObject, LIMITS, type JsonValue } from "../../json/index.js";
import { SyntaxFault, type Span } from "../source.js";

const NOWHERE: Span = { start: 0, end: 0 };

export function tooLarge(what: string, limit: number, help: string): SyntaxFault {
  return new SyntaxFault(`${what} is larger than the limit of ${limit / 2 ** 20} MiB`, NOWHERE, help);
}

export function tooManyCollections(span = NOWHERE): SyntaxFault {
  const limit = LIMITS.collections.toLocaleString("en");
  const help = "split it into several files, YAML documents or JSON Lines";
  return new SyntaxFault(`the document holds more than the limit of ${limit} objects and arrays`, span, help);
}

export function collectionsIn(value: JsonValue): number {
  if (typeof value !== "object") return 0;
  let count = 1;
  if (Array.isArray(value)) for (const item of value) count += collectionsIn(item);
  else if (isObject(value)) for (const name in value) count += collectionsIn(value[name]!);
  else return 0;
  return count;
}
