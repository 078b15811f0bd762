import { isObject, LIMITS, toPointer, type Path } from "../json/index.js";
import { compilePattern } from "../regex/matcher.js";
import { decidesVerdicts } from "../schema/dialect/dialect.js";
import { unknownVocabulary } from "../schema/graph/vocabulary.js";
import { NO_KEYWORDS, type Reference, type Resolution, type Subschema } from "../schema/index.js";
import { code, isAbsoluteUri, isRemoteUri } from "../text/index.js";
import type { Undecided } from "./validate-instance.js";

/** Why a schema can't give a verdict. */
export interface Obstacle {
  message: string;
  /** Where it lies, with a path from the root of the subschema's document. */
  at?: { node: Subschema; path: Path } | undefined;
  /** The remote document that nobody tried to fetch. */
  unfetched?: string | undefined;
}

const at = (node: Subschema, keyword: string): Obstacle["at"] => ({ node, path: [...node.path, keyword] });

/** Why the address `text`, whose document is `uri`, leads to no subschema. */
export function deadEnd(text: string, uri: string, resolution: Resolution): Obstacle {
  if (resolution.kind === "found") {
    const { embedding, roots } = resolution.resource.root.document;
    const some = embedding && (roots.find(({ path }) => path.length <= 3) ?? roots[0]);
    const hint = some ? `; name one inside the API description, such as ${code(`#${toPointer(some.path)}`)}` : "";
    return { message: `${code(text)} is not a schema${hint}` };
  }
  if (resolution.kind === "no-fragment") return { message: `${code(text)} points at nothing` };
  if (resolution.reason) return { message: `${code(text)} can't be loaded: ${resolution.reason}` };
  if (isRemoteUri(uri))
    return { message: `${code(isAbsoluteUri(text) ? text : uri)} is remote and was not fetched`, unfetched: uri };
  return { message: `${code(text)} names no schema that is known` };
}

export function deadReference({ from, keyword, text, uri, resolution }: Reference): Obstacle {
  return { ...deadEnd(text, uri, resolution), at: at(from, keyword) };
}

function unknownDialect({ resource, document }: Subschema): Obstacle {
  const { root } = resource.root.has("$schema") ? resource : document;
  const { $schema = document.defaultDialect } = root.schema;
  const reason = typeof $schema === "string" ? document.project.whyNoMetaschema(document, $schema) : undefined;
  const cause = reason === undefined ? "" : `, and its metaschema can't be loaded: ${reason}`;
  return { message: `the dialect ${code($schema as string)} is unknown${cause}`, at: at(root, "$schema") };
}

function badPattern(node: Subschema, keyword: string): string | undefined {
  const value = node.schema[keyword];
  const patterns = keyword === "pattern" ? [value] : keyword === "patternProperties" ? Object.keys(value ?? {}) : [];
  return patterns.filter((pattern) => typeof pattern === "string").find((pattern) => !compilePattern(pattern));
}

export function obstacleOf({ cause, at: place }: Undecided): Obstacle {
  if (!place) return { message: "validating takes too many steps, or goes too deep into references or the data" };
  const { node, keyword } = place;
  if (keyword === "$schema") return unknownDialect(node);
  const reference = node.references.find((candidate) => candidate.keyword === keyword);
  if (reference && !reference.target) return deadReference(reference);
  const pattern = badPattern(node, keyword);
  let message = `${code(keyword)} has a value that ${node.dialect.name} doesn't allow`;
  if (cause === "too-slow") message = `a pattern takes longer than ${LIMITS.patternMs} ms to match`;
  else if (reference) message = `${code(reference.text)} leads back to itself without ever moving into the instance`;
  else if (pattern !== undefined) message = `${code(pattern)} is not a regular expression`;
  return { message, at: at(node, keyword) };
}

/** What is wrong with the dialect of a subschema, if anything. */
export function dialectObstacle(node: Subschema): Obstacle | undefined {
  const { resource } = node;
  // A reference to a schema in another language, such as Avro, reaches a stand-in that accepts anything.
  if (
    node.schema === NO_KEYWORDS &&
    node.document.embedding &&
    node !== node.document.root &&
    !node.isLinted &&
    isObject(node.value)
  )
    return { message: "its `schemaFormat` is not JSON Schema", at: { node, path: node.path } };
  if (!resource.hasStandardKeywords && resource.metaschemaUri === undefined) return unknownDialect(node);
  const vocabulary = unknownVocabulary(resource);
  if (vocabulary === undefined) return undefined;
  return {
    message: `the metaschema requires the unknown vocabulary ${code(vocabulary)}`,
    at: at(resource.root, "$schema"),
  };
}

export function lostSplice(node: Subschema): Obstacle | undefined {
  for (const [keyword, value] of Object.entries(node.schema)) {
    const splice = node.document.splices.get(value);
    if (!splice || !decidesVerdicts(node.dialect.keywords.get(keyword))) continue;
    const message = `${code(splice.written.$ref as string)} can't stand for ${code(keyword)}: ${splice.fault}`;
    return { message, at: at(node, keyword) };
  }
  return undefined;
}

/** The dead references and unknown dialects that some instance could run into. Unused definitions don't count. */
export function* reachableObstacles(entries: readonly Subschema[]): Generator<Obstacle, undefined> {
  const starts = new Set(entries);
  const reached = new Set(entries);
  for (const node of reached) {
    const obstacle = starts.has(node) || node.resource.root === node ? dialectObstacle(node) : undefined;
    if (obstacle) yield obstacle;
    const lost = node.document.splices.size > 0 ? lostSplice(node) : undefined;
    if (lost) yield lost;
    const { keywords } = node.dialect;
    for (const reference of node.references) {
      if (!keywords.has(reference.keyword)) continue;
      if (reference.target) reached.add(reference.target);
      else yield deadReference(reference);
    }
    for (const child of node.refHidesSiblings ? [] : node.children) {
      if (keywords.get(child.keyword ?? "")?.role === "applicator") reached.add(child);
    }
  }
  return undefined;
}

export function reachableObstacle(entry: Subschema): Obstacle | undefined {
  return reachableObstacles([entry]).next().value;
}
