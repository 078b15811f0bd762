// The examples that an API description gives beside a schema, in a media type, a parameter or a message.
import { isObject, type JsonObject, type JsonValue, type Path } from "../../json/index.js";
import type { ExampleHolder } from "../graph/description.js";
import type { SchemaDocument } from "../graph/document.js";
import type { Reference } from "../graph/reference.js";
import { memoized, type Subschema } from "../graph/subschema.js";
import type { Direction } from "./part.js";

export interface OuterExample {
  /** Stands in for the object that has both the example and the schema. */
  holder: Subschema;
  /** From the holder to the value, or to the `$ref` that leads there. */
  at: Path;
  value: JsonValue;
  schema: Subschema;
  direction: Direction | undefined;
  /** It travels as text in a URL or a header, and may be written as it does there. */
  isParameter: boolean;
}

type Written = Pick<OuterExample, "at" | "value">;

const MOST_HOPS = 16;

const isJson = (mediaType: unknown): boolean =>
  typeof mediaType === "string" && /^[^/]+\/([^;]*\+)?json\s*(;|$)/i.test(mediaType);

/** Takes a document's top. The references that no schema makes, by the object that holds them. */
export const outerReferences = memoized(({ document }) => {
  const holders = document.references.filter(({ from }) => from.schema !== from.value);
  return new Map<JsonValue, readonly Reference[]>(holders.map(({ from }) => [from.value, from.references]));
});

/** The object that a chain of Reference Objects ends on. */
function followed(value: JsonValue | undefined, document: SchemaDocument): JsonObject | undefined {
  for (let hops = 0; isObject(value) && hops < MOST_HOPS; hops++) {
    if (value.$ref === undefined) return value;
    const resolution = outerReferences(document.root).get(value)?.[0]?.resolution;
    if (resolution?.kind !== "found") break;
    [value, document] = [resolution.value, resolution.resource.root.document];
  }
  return undefined;
}

function inExampleObjects({ example, examples }: JsonObject, document: SchemaDocument): Written[] {
  const written: Written[] = example === undefined ? [] : [{ at: ["example"], value: example }];
  for (const [name, entry] of isObject(examples) ? Object.entries(examples) : []) {
    const object = followed(entry, document);
    const key = object?.dataValue === undefined ? "value" : "dataValue";
    const value = object?.[key];
    if (value !== undefined) written.push({ at: ["examples", name, object === entry ? key : "$ref"], value });
  }
  return written;
}

function inMessage({ examples, contentType, traits }: JsonObject, { resource }: Subschema): Written[] {
  const top = resource.root.value;
  const ofTraits = Array.isArray(traits)
    ? traits.map((trait) => followed(trait, resource.root.document)?.contentType)
    : [];
  const mediaType = contentType ?? ofTraits.find(Boolean) ?? (isObject(top) ? top.defaultContentType : undefined);
  if (!Array.isArray(examples) || (mediaType !== undefined && !isJson(mediaType))) return [];
  return examples.flatMap((example, at) => {
    return isObject(example) && example.payload !== undefined
      ? { at: ["examples", at, "payload"], value: example.payload }
      : [];
  });
}

function writtenIn({ node, kind, role }: ExampleHolder): Written[] {
  const object = node.value as JsonObject;
  if (kind === "message") return inMessage(object, node);
  if (kind !== "swagger-response")
    return kind === "parameter" || isJson(role.mediaType) ? inExampleObjects(object, node.document) : [];
  const byMediaType = isObject(object.examples) ? Object.entries(object.examples) : [];
  return byMediaType.flatMap(([mediaType, value]) => (isJson(mediaType) ? { at: ["examples", mediaType], value } : []));
}

/** Those that are written as JSON. An example of XML or of a form is text that no schema describes. */
export function outerExamplesOf(document: SchemaDocument): OuterExample[] {
  return (document.embedding?.exampleHolders ?? []).flatMap((holder) => {
    const { node, kind, role } = holder;
    const [object, key] = [node.value as JsonObject, kind === "message" ? "payload" : "schema"];
    const schema = document.subschemaIn(object, key) ?? document.subschemaIn(object[key], "schema");
    if (!schema) return [];
    const about = { holder: node, schema, direction: role.direction, isParameter: kind === "parameter" };
    return writtenIn(holder).map((written) => ({ ...written, ...about }));
  });
}
