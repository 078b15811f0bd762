// Findings about keywords that clash.
import {
  code,
  dialectsApplying,
  inPlaceAncestors,
  isObject,
  lastSegment,
  listed,
  oneOfOverlap,
  OTHER_NAME,
  partsOf,
  quote,
  toPointer,
  type Fault,
  type Finding,
  type JsonValue,
  type KeywordPlace,
  type Path,
  type Subschema,
  type Types,
} from "../../src/rule/kit.js";

/** The rules that name one kind of clash, or the slip behind it. */
export const MORE_SPECIFIC_RULES = [
  "closed_allof_conflict",
  "const_not_in_enum",
  "contradictory_bounds",
  "contradictory_types",
  "enum_type_mismatch",
  "forbid_empty_enum",
  "incoherent_min_max_contains",
  "keyword_wrong_dialect",
  "misplaced_keyword",
  "misspelt_keyword",
  "pattern_as_property",
  "pattern_suspicious",
  "ref_cycle",
  "required_near_miss",
  "required_property_forbidden",
  "stray_character",
  "unsatisfiable_in_place_applicator_type",
];

/** These only lead to the keywords that clash. */
const WAYS = new Set(["$ref", "allOf", "properties", "items", "prefixItems", "additionalItems"]);
const IMPLIED_TYPES = new Set<unknown>(["object", "array"]);
const MOST_PLACES = 4;
const MOST_STEPS = 5;
const LONGEST_PLACE = 75;

export function isWithin(inner: Subschema, outer: Subschema): boolean {
  for (let node: Subschema | undefined = inner; node; node = node.parent) if (node === outer) return true;
  return false;
}

/** As in "in `allOf/0`" or "at `#/$defs/size`". Nothing for the subschema itself. */
export function whereIs(node: Subschema, here: Subschema): string {
  if (node === here) return "";
  if (isWithin(node, here)) return ` in ${code(toPointer(node.pathFrom(here)).slice(1))}`;
  const { path, document } = node;
  const file = document === here.document ? "" : lastSegment(document.uri);
  if (path.length === 0 && !file) return " at the root";
  let shown = path.slice(-MOST_STEPS);
  while (shown.length > 1 && file.length + toPointer(shown).length > LONGEST_PLACE) shown = shown.slice(1);
  return ` at ${code(`${file}${shown.length < path.length ? "…" : "#"}${toPointer(shown)}`)}`;
}

const isBrief = (value: JsonValue): boolean => (Array.isArray(value) ? !value.some(isObject) : !isObject(value));

function keywordWords({ node, keyword }: KeywordPlace): string {
  if (keyword === undefined) return node.keyword ? code(`${node.keyword}: false`) : "`false`";
  const value = node.schema[keyword]!;
  const flag = keyword === "minimum" ? "exclusiveMinimum" : keyword === "maximum" ? "exclusiveMaximum" : undefined;
  const words = isBrief(value) ? code(`${keyword}: ${quote(value).slice(1, -1)}`) : code(keyword);
  return flag && node.schema[flag] === true ? `the exclusive ${words}` : words;
}

/** The subschema whose pattern is the whole clash. */
export function lonePatternOf(keywords: readonly KeywordPlace[]): Subschema | undefined {
  const [only, other] = keywords.filter(({ keyword }) => keyword !== "type" && !WAYS.has(keyword!));
  const isForStrings = keywords.filter(({ keyword }) => keyword === "type").length < 2;
  return only?.keyword === "pattern" && !other && isForStrings ? only.node : undefined;
}

/** The keywords of a clash, with their values and places. */
export function clashWords(keywords: readonly KeywordPlace[], here: Subschema): string {
  const isRepeated = ({ node, keyword }: KeywordPlace): boolean =>
    keyword !== undefined && node.schema[keyword] === false;
  const denier = keywords.find(({ keyword }) => keyword === "not")?.node;
  if (denier) return `\`not\`${whereIs(denier, here)} refuses all that the other keywords allow`;
  const pattern = lonePatternOf(keywords);
  if (pattern !== undefined) return `no text matches ${quote(pattern.schema.pattern!)}${whereIs(pattern, here)}`;
  const isListed = ({ node, keyword }: KeywordPlace): boolean =>
    keyword === "anyOf" && keywords.some((place) => place.node.parent === node && place.node.keyword === keyword);
  const telling = keywords.filter((place) => !WAYS.has(place.keyword!) && !isRepeated(place) && !isListed(place));
  // `type: object` only says that the keywords for objects apply, unless another type stands against it.
  const isAboutTypes = telling.filter(({ keyword }) => keyword !== "type").length < 2;
  const listsValues = (node: Subschema): boolean =>
    telling.some((place) => place.node === node && (place.keyword === "enum" || place.keyword === "const"));
  const shown = telling.filter(
    ({ node, keyword }) =>
      keyword !== "type" || isAboutTypes || (!IMPLIED_TYPES.has(node.schema.type) && !listsValues(node)),
  );
  const byNode = new Map<Subschema, string[]>();
  for (const place of shown.length > 0 ? shown : keywords) {
    const holder = place.keyword === undefined ? (place.node.parent ?? place.node) : place.node;
    byNode.set(holder, [...(byNode.get(holder) ?? []), keywordWords(place)]);
  }
  const groups = [...byNode].sort(([a], [b]) => Number(isWithin(b, here)) - Number(isWithin(a, here)));
  const [first, ...others] = groups.map(([node, words]) => listed(words) + whereIs(node, here));
  if (others.length > 0) return `${first} can't hold together with ${listed(others, "and", MOST_PLACES)}`;
  return `${first} ${groups[0]?.[1].length === 1 ? "can't hold" : "can't hold together"}`;
}

/** As in "nothing" or "no integer". */
export const nothingOf = (types: Types): string =>
  types && types.length < 3 ? `no ${listed(types, "or")}` : types ? "nothing but null" : "nothing";

/** As in "`owner/name`" or "the items of `tags`". */
export function memberWords(path: Path): string {
  if (path.at(-1) === OTHER_NAME) {
    return `the undeclared properties${path.length === 1 ? "" : ` of ${memberWords(path.slice(0, -1))}`}`;
  }
  if (path.at(-1) === Infinity)
    return path.length === 1 ? "the items" : `the items of ${memberWords(path.slice(0, -1))}`;
  return typeof path[0] === "number" && path.length === 1
    ? `item ${path[0]}`
    : code(path.map((step) => (step === Infinity ? "*" : step)).join("/"));
}

/** The keywords of a clash, and the applicators through which they reach the instance. */
export function groundsOf({ keywords }: Pick<Fault, "keywords">, node: Subschema): Finding["restsOn"] {
  const inner = [node, ...keywords.map((place) => place.node)].flatMap((part) => [part, ...inPlaceAncestors(part)]);
  const ways = inner
    .filter(({ inPlace, keyword }) => inPlace && keyword === "allOf")
    .map(({ parent }) => ({ node: parent!, keyword: "allOf" }));
  const negated = keywords.flatMap((place) => (place.keyword === "not" && place.node.child("not")) || []);
  const closers = keywords.flatMap(({ node: { parent, keyword: holder }, keyword }) =>
    keyword === undefined && parent ? [{ node: parent, keyword: holder }] : [],
  );
  const targets = node.target ? [{ node, keyword: "$ref" }] : [];
  return [
    ...keywords,
    ...ways,
    ...closers,
    ...targets,
    ...negated.map((child) => ({ node: child, keyword: undefined })),
  ];
}

const hasIgnoredKeyword = (part: Subschema): boolean =>
  part.keys.some((key) => !part.dialect.keywords.has(key) && dialectsApplying(part, key).length > 0);

/**
 * Whether a clash follows from an overlap, or from a keyword of another dialect that was to prevent one. That is one
 * fault, however many schemas in other files it empties.
 */
export function restsOnOverlap({ keywords }: Fault): boolean {
  return keywords.some(({ node, keyword }) => {
    if (keyword !== "oneOf") return false;
    const parts = node.childrenOf("oneOf").flatMap(partsOf);
    return parts.some(hasIgnoredKeyword) || oneOfOverlap(node, () => true) !== undefined;
  });
}

/** The smallest part of `node` that has a share in a fault. */
export function placeOfFault({ path, applied, keywords }: Fault, node: Subschema): { node: Subschema; at: Path } {
  const member = path.length > 0 ? applied.findLast((one) => one !== node && isWithin(one, node)) : undefined;
  if (member) return { node: member, at: [] };
  const own = keywords
    .filter((place) => place.node === node && place.keyword !== undefined)
    .map(({ keyword }) => keyword!);
  const keyword =
    own.find((name) => name !== "type" && !WAYS.has(name)) ??
    ["allOf", "$ref"].find((name) => node.has(name)) ??
    own[0];
  return { node, at: keyword === undefined ? [] : [keyword] };
}
