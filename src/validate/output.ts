import { isNumber, isObject, toPointer, type Path } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import type { Parsed, Span } from "../syntax/source.js";
import { code, encodeFragment, resolveUri, splitFragment } from "../text/index.js";
import { checkDirectly } from "./direct-check.js";
import { describeViolation, unmatchedTagOf } from "./violation-words.js";
import type { Violation } from "./violation.js";

/** The locations that the specification's output formats give an error or an annotation. */
export interface Locations {
  keywordLocation: string;
  absoluteKeywordLocation: string;
  instanceLocation: string;
}

interface Unit {
  node: Subschema;
  keyword: string | undefined;
  keywordPath?: Path | undefined;
  instancePath: Path;
}

export function locationsOf({ node, keyword, keywordPath, instancePath }: Unit): Locations {
  const inResource = [...node.pathFrom(node.resource.root), ...(keyword === undefined ? [] : [keyword])];
  return {
    // The direct check doesn't track the references that it followed.
    keywordLocation: toPointer(keywordPath ?? inResource),
    absoluteKeywordLocation: `${node.resource.uri}#${encodeFragment(toPointer(inResource))}`,
    instanceLocation: toPointer(instancePath),
  };
}

const HOLDS_FALSE = /^(additional|unevaluated)|^(items|propertyNames)$/;

/** What reports and suppressions call a violation. A `false` schema goes by the keyword that it closes. */
export function keywordOf({ node, keyword }: Violation): string {
  return keyword ?? (HOLDS_FALSE.test(node.keyword ?? "") ? node.keyword! : "false");
}

/** The URI of an entry point that is given as a pointer, a fragment or a URI reference. */
export function entryUriOf({ resource, document }: Subschema, entrypoint: string): string {
  if (entrypoint.startsWith("/")) return `${document.uri}#${encodeFragment(entrypoint)}`;
  const [address, fragment] = splitFragment(entrypoint);
  return `${address === "" ? document.uri : resolveUri(address, resource.uri)}#${fragment}`;
}

/** The smallest thing that is wrong: a scalar, or the key of what is forbidden or too large to mark. */
export function markOf(violation: Violation, parsed: Parsed): Span {
  const { keyword, instance, instancePath, isName } = violation;
  const tag = unmatchedTagOf(violation);
  if (tag) return parsed.locate([...instancePath, tag.name]).value;
  const { key, value } = parsed.locate(instancePath);
  const marksKey = isName || keyword === undefined || Array.isArray(instance) || isObject(instance);
  return (marksKey && key) || value;
}

/** As `describeViolation`, and says so where only quotes are missing: YAML reads `3.10` as the number 3.1. */
export function describeWritten(violation: Violation, parsed: Parsed): string {
  const { node, keyword, instance, instancePath } = violation;
  const message = describeViolation(violation);
  if (!isNumber(instance) && typeof instance !== "boolean") return message;
  const { start, end } = parsed.locate(instancePath).value;
  const written = parsed.text.slice(start, end);
  const misleads = /^[\w.+-]+$/.test(written) && (written !== String(instance) || keyword !== "type");
  const asksForText = ["type", "enum", "const", "anyOf", "oneOf"].includes(keyword ?? "");
  if (!misleads || !asksForText || checkDirectly(node, written).kind !== "valid") return message;
  return `${message}; put ${code(written)} in quotes to make it a string`;
}
