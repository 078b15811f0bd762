// Which schemas a bundle holds.
import { isObject, startsWith, type Path } from "../json/index.js";
import { isOfficialMetaschema } from "../schema/dialect/official-metaschemas.js";
import { isLaterThan, possibleDialects, type Dialect, type Subschema } from "../schema/index.js";
import { code } from "../text/index.js";
import { deadReference, dialectObstacle, lostSplice } from "../validate/obstacle.js";
import { BundleFailure, keywordOf } from "./failure.js";
import { arrowsFrom, isSpliced, subschemasFrom, type Arrow } from "./links.js";

/** A schema that is embedded whole: a file, or one of those in a file that is no schema itself. */
export interface Part {
  top: Subschema;
  subschemas: Subschema[];
  arrows: PartArrow[];
}

export interface PartArrow extends Arrow {
  /** Nothing for an official metaschema that stays outside. */
  part: Part | undefined;
}

export const pathIn = ({ top }: Part, path: Path): Path => path.slice(top.path.length);

/** The draft that a dialect is or builds on. */
export const draftOf = (dialect: Dialect): Dialect => dialect.base ?? dialect;

/** A file without `$schema` may be a mere collection, as in `{ "name": { … }, "type": { … } }`. */
function isCollected({ parent, detachedAt, document }: Subschema, entry: Subschema): boolean {
  if (parent !== document.root || !detachedAt || parent === entry) return false;
  return !document.isSchema || !parent.has("$schema");
}

function topOf(node: Subschema, entry: Subschema): Subschema {
  while (node.parent && !isCollected(node, entry)) node = node.parent;
  return node;
}

const isFollowed = (node: Subschema, keyword: string): boolean =>
  node.dialect.keywords.has(keyword) && (node.isLinted || node.referrers.length > 0 || isSpliced(node));

function checkSubschema(node: Subschema, isTop: boolean): void {
  const dead = node.references.find(({ keyword, resolution }) => {
    if (!isFollowed(node, keyword)) return false;
    // Validators take a map of schemas for a schema too, but nothing in an API description that is no schema.
    if (resolution.kind !== "found") return true;
    return !resolution.node && !(isObject(resolution.value) && resolution.resource.root.document.isSchema);
  });
  const obstacle =
    (isTop || node.resource.root === node ? dialectObstacle(node) : undefined) ??
    (node.document.inlinesRefs ? lostSplice(node) : undefined) ??
    (dead && deadReference(dead));
  if (obstacle) throw new BundleFailure("schema", obstacle);
  // In a collection of schemas, an object there is a schema by that name.
  const { $ref } = node.schema;
  if ($ref === undefined || typeof $ref === "string" || isObject($ref) || !isFollowed(node, "$ref")) return;
  const help = $ref === null ? "in YAML, put a reference that starts with `#` in quotes" : undefined;
  throw new BundleFailure("schema", { message: "`$ref` must be a string", at: keywordOf(node, "$ref") }, help);
}

function checkTarget({ to, from, at, text }: Arrow): void {
  if (to.document.embedding && !to.document.subschemaOf(to.value) && isObject(to.value)) {
    const message = `${code(text)} leads to a schema in a language other than JSON Schema`;
    throw new BundleFailure("unsupported", { message, at: { node: from, path: [...from.path, ...at] } });
  }
}

/**
 * The entry and all that it refers to, in the order in which references reach them. A validator knows the official
 * metaschema of its own draft, but may lack older ones. So those that are older than `dialect` are parts too.
 */
export function partsFrom(entry: Subschema, dialect?: Dialect): Part[] {
  const partOf = (top: Subschema): Part => ({ top, subschemas: subschemasFrom(top), arrows: [] });
  const parts = new Map([[entry, partOf(entry)]]);
  const toolPointers: [Part, Arrow][] = [];
  for (const part of parts.values()) {
    for (const node of part.subschemas) {
      checkSubschema(node, node === part.top);
      for (const arrow of arrowsFrom(node)) {
        const { to, reference, at } = arrow;
        // Only a discriminator's mapping asks for a schema that nothing applies.
        const isMapped = at[0] === "discriminator" && to.document.subschemaOf(to.value) === to;
        if (!reference && !isMapped) {
          toolPointers.push([part, arrow]);
          continue;
        }
        checkTarget(arrow);
        const isInside = to.document === node.document && startsWith(to.path, part.top.path);
        const top = isInside ? part.top : topOf(to, entry);
        const isKnown = isOfficialMetaschema(to.document.uri) && !(dialect && isLaterThan(dialect, to.dialect));
        if (!isKnown && !parts.has(top)) parts.set(top, partOf(top));
        part.arrows.push({ ...arrow, part: parts.get(top) });
      }
    }
  }
  for (const [holder, arrow] of toolPointers) {
    const part = parts.get(topOf(arrow.to, entry));
    if (part) holder.arrows.push({ ...arrow, part });
  }
  return [...parts.values()];
}

/** The draft that the entry is read in. Without `$schema`, that is the one of its parts if it fits. */
export function draftOfEntry([{ top }, ...others]: [Part, ...Part[]] | Part[]): Dialect {
  if (top.resource.dialectFrom !== "guess") return draftOf(top.dialect);
  const declared = others.flatMap(({ top: { resource } }) =>
    resource.dialectFrom === "guess" ? [] : resource.dialect,
  );
  const guessed = others.filter((part) => part.top.resource.dialectFrom === "guess");
  const fitsGuesses = (dialect: Dialect): boolean =>
    guessed.every((part) => possibleDialects(part.top).includes(dialect));
  const possible = possibleDialects(top);
  return possible.findLast((dialect) => declared.includes(dialect)) ?? possible.find(fitsGuesses) ?? top.dialect;
}

/** The draft that a part is read in. Validators read one without `$schema` as they do the entry. */
export function draftOfPart({ top }: Part, ofEntry: Dialect): Dialect {
  const fits = top.resource.dialectFrom === "guess" && possibleDialects(top).includes(ofEntry);
  return fits ? ofEntry : draftOf(top.dialect);
}
