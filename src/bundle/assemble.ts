// Puts the parts among the definitions of the entry.
import { applyEdits, isObject, samePath, type JsonObject, type JsonValue, type Path } from "../json/index.js";
import { Project, type Subschema } from "../schema/index.js";
import { jsonSyntax, SyntaxFault } from "../syntax/index.js";
import { code, decodeFragment } from "../text/index.js";
import { BundleFailure } from "./failure.js";
import { arrowsFrom, placeOfText } from "./links.js";
import { Names } from "./names.js";
import { Pointers, type Places } from "./pointers.js";
import type { Stage, Staged } from "./stage.js";

/** Ajv misses the id of a schema that stands under one of these names. */
const RESERVED = [
  "properties",
  "patternProperties",
  "enum",
  "dependencies",
  "definitions",
  "id",
  ...Object.getOwnPropertyNames(Object.prototype),
];

const containerOf = ({ dialect }: Subschema): string => (dialect.keywords.has("$defs") ? "$defs" : "definitions");

/** The name that a part has in its collection, or else the last step of its id, in letters that need no escape. */
function nameOf({ document: { uri } }: Subschema, stage: Stage): string {
  const inner = stage.originOf(uri, [])!.path.at(-1);
  const step = /([^/:]*)[/:]*$/.exec(uri.replace(/\?.*/, ""))![1]!;
  const letters = (typeof inner === "string" ? inner : decodeFragment(step)).normalize("NFKD").replace(/\p{M}/gu, "");
  return letters.replace(/[^\w.-]+/g, "_").replace(/^_*(?=\.|$)/, "schema");
}

export function placesOf([entry, ...others]: readonly Staged[], stage: Stage): Places {
  const { top: root } = entry!;
  const container = containerOf(root);
  const definitions = root.schema[container] ?? {};
  if (!isObject(definitions) && others.length > 0) {
    const message = `${code(container)} must be an object, to hold the other schemas`;
    throw new BundleFailure("schema", { message, at: stage.originOf(root.document.uri, [container]) });
  }
  const names = new Names([...Object.keys(definitions), ...RESERVED]);
  const places = new Map([[root.document, [] as Path]]);
  for (const { top } of others) places.set(top.document, [container, names.take(nameOf(top, stage))]);
  return places;
}

export function assembled(parts: readonly Staged[], places: Places, stage: Stage, withoutId: boolean): JsonObject {
  const root = parts[0]!.top;
  const pointers = withoutId ? new Pointers(root, places, stage) : undefined;
  const [entry, ...others] = parts.map(({ top, spelt }) => {
    const schema = applyEdits(spelt(), pointers?.editsOf(top.document) ?? []) as JsonObject;
    if (top !== root && top.dialect === root.dialect) delete schema.$schema;
    return [places.get(top.document)!.at(-1)!, schema] as const;
  });
  if (others.length === 0) return entry![1];
  const container = containerOf(root);
  const own = entry![1][container] as JsonValue as JsonObject | undefined;
  return { ...entry![1], [container]: { ...own, ...Object.fromEntries(others) } };
}

/** Reads the bundle alone, and refuses it unless each reference leads where it did. */
export async function checkReferences(text: string, parts: readonly Staged[], places: Places, stage: Stage) {
  const { document: entry } = parts[0]!.top;
  const parsed = jsonSyntax.parse(text);
  if (parsed instanceof SyntaxFault) stage.refuse(`the bundle can't be read: ${parsed.message}`, entry.uri, []);
  const project = new Project({ timebox: entry.project.host.timebox });
  const bundle = project.add({ uri: "https://elsewhere.invalid/a/bundle", value: parsed.value });
  await project.link();
  for (const [{ subschemas, uri }, place] of places) {
    for (const arrow of subschemas.filter(({ isLinted }) => isLinted).flatMap(arrowsFrom)) {
      if (arrow.reference?.keyword !== "$ref") continue;
      const { node, rest } = bundle.enclosing([...place, ...arrow.from.path]);
      // Below an unknown keyword, a subschema is only read if a reference leads to it.
      if (rest.length > 0) continue;
      const [found, end] = [node.references[0]?.resolution, places.get(arrow.to.document)];
      if (found?.kind === "found" && (!end || samePath(found.path, [...end, ...arrow.path]))) continue;
      stage.refuse(`${code(arrow.text)} would not lead to the same schema in a bundle`, uri, placeOfText(arrow));
    }
  }
}
