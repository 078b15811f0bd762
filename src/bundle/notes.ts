import { equal } from "../json/index.js";
import { isOfficialMetaschema } from "../schema/dialect/official-metaschemas.js";
import { hasRef } from "../schema/graph/splices.js";
import { holderOf } from "../schema/graph/walk.js";
import { isLaterThan, type Dialect, type Resource, type SchemaDocument, type Subschema } from "../schema/index.js";
import type { Source } from "../syntax/index.js";
import { code } from "../text/index.js";
import { keywordOf, type BundleNote } from "./failure.js";
import { resourceRootsOf } from "./ids.js";
import { draftOf, draftOfPart, type Part } from "./parts.js";

const dialectPlaceOf = (node: Subschema): BundleNote["at"] => keywordOf(node, "$schema");

/** What a reader of the parts might not expect of their bundle. `own` is the draft of the entry. */
export function* notesOn(parts: readonly Part[], own: Dialect, withoutId: boolean): Generator<BundleNote> {
  const { top: entry } = parts[0]!;
  if (entry.resource.dialectFrom === "guess")
    yield {
      message: `no \`$schema\` names the dialect, so the schema is read as ${own.name}`,
      at: dialectPlaceOf(entry),
    };
  for (const part of parts) {
    for (const node of resourceRootsOf(part)) {
      const draft = node === part.top ? draftOfPart(part, own) : draftOf(node.dialect);
      if (node.resource.dialectFrom === "metaschema")
        yield { message: `the bundle names ${draft.name} in the place of this metaschema`, at: dialectPlaceOf(node) };
      if (withoutId || !isLaterThan(draft, own) || node.resource.dialectFrom === "parent") continue;
      const message = `${draft.name} is newer than the root's ${own.name}, so the schema keeps its own \`$schema\``;
      yield { message, help: "Ajv doesn't heed that; upgrade the root first", at: dialectPlaceOf(node) };
    }
    for (const { to, from, at } of part.arrows) {
      if (!isOfficialMetaschema(to.document.uri) || !isLaterThan(to.dialect, own) || to.document === from.document)
        continue;
      const message = `the metaschema of ${to.dialect.name} stays outside the bundle, so the validator must know it`;
      yield { message, at: { node: from, path: [...from.path, ...at] } };
    }
    if (part.top.document.inlinesRefs) continue;
    for (const node of part.subschemas) {
      const keyword = node.keys.find((key) => isUnfollowedReference(node, key));
      if (keyword === undefined) continue;
      const message = `a \`$ref\` in the place of ${code(keyword)} is no reference, so it stays as it is`;
      yield { message, help: "set `inlineRefs` to put its target there", at: keywordOf(node, keyword) };
    }
  }
}

export function* notesOnText({ root }: SchemaDocument, { layout }: Source): Generator<BundleNote> {
  for (const { path, isSame } of layout.duplicateKeys) {
    const message = `the key ${code(String(path.at(-1)))} is written twice, and the bundle has only its last value`;
    if (!isSame) yield { message, at: { node: root, path } };
  }
}

/** Where a reference names an id that differing schemas have, the choice may not be the one that was meant. */
export function* notesOnIds(parts: readonly Part[]): Generator<BundleNote> {
  const chosen = new Set<Resource>();
  for (const { reference, resource, from } of parts.flatMap(({ arrows }) => arrows))
    if (reference?.uri === resource.uri && resource.root.document !== from.document) chosen.add(resource);
  for (const { uri, root } of chosen) {
    const namesakes = root.document.project.resourcesAt(uri);
    if (namesakes.every((other) => equal(other.root.value, root.value))) continue;
    const message = `another schema has the id ${code(uri)} too, and the bundle takes this one for it`;
    yield { message, at: keywordOf(root, root.dialect.idKeyword) };
  }
}

function isUnfollowedReference(node: Subschema, keyword: string): boolean {
  const value = node.schema[keyword];
  return hasRef(value) && holderOf(keyword, node.dialect)?.takesSplice === true;
}
