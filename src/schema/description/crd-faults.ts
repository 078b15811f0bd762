// What the Kubernetes API server asks of the schema of a CustomResourceDefinition, beyond its keywords' shapes.
import { equal, isObject, type JsonObject, type JsonValue, type Path } from "../../json/index.js";
import type { Subschema } from "../graph/subschema.js";

export interface CrdFault {
  /** Names the demand that is broken. */
  kind: string;
  at: Path;
  /** Starts the sentence that ends "so the API server refuses the CRD". */
  problem: string;
  help: string;
}

const INT_OR_STRING = "x-kubernetes-int-or-string";
const PRESERVES = "x-kubernetes-preserve-unknown-fields";
const EMBEDDED = "x-kubernetes-embedded-resource";
const LIST_TYPE = "x-kubernetes-list-type";
const MAP_KEYS = "x-kubernetes-list-map-keys";
const MAP_TYPE = "x-kubernetes-map-type";

const JUNCTORS = new Set<unknown>(["allOf", "anyOf", "oneOf", "not"]);
const ONLY_OUTSIDE = ["type", "title", "description", "default", "nullable", "additionalProperties"];
const EXTENSIONS = [INT_OR_STRING, PRESERVES, EMBEDDED, LIST_TYPE, MAP_KEYS, MAP_TYPE, "x-kubernetes-validations"];

const fault = (kind: string, at: Path, problem: string, help: string): CrdFault => ({ kind, at, problem, help });

/** The server reads a schema into Go values, where `false`, `""`, `[]` and null are as good as absent. */
export function isSet(value: JsonValue | undefined): boolean {
  return value !== undefined && value !== null && value !== false && value !== "" && !equal(value, []);
}

/** The outermost branch of `allOf`, `anyOf`, `oneOf` or `not` that is, or holds, the subschema. */
export function junctorAround(node: Subschema): Subschema | undefined {
  let outermost: Subschema | undefined;
  for (let inner: Subschema | undefined = node; inner; inner = inner.parent)
    if (JUNCTORS.has(inner.keyword)) outermost = inner;
  return outermost;
}

/** One of the two ways in which branches may have a `type`: `anyOf` integer or string, perhaps first in an `allOf`. */
function spellsIntOrString({ parent, keyword }: Subschema): boolean {
  if (keyword !== "anyOf" || !equal(parent!.schema.anyOf, [{ type: "integer" }, { type: "string" }])) return false;
  const junctor = junctorAround(parent!);
  return !junctor || (junctor === parent && parent.keyword === "allOf" && parent.key === 0);
}

/** The subschema outside all branches that speaks of the same field or item. */
function counterpartOf(node: Subschema): Subschema | undefined {
  if (!node.parent) return node;
  const outer = counterpartOf(node.parent);
  return JUNCTORS.has(node.keyword) ? outer : outer?.child(node.keyword!, node.key);
}

function branchFaults(node: Subschema, junctor: Subschema): CrdFault[] {
  if (spellsIntOrString(node)) return [];
  const { schema, keyword, key, parent } = node;
  const inside = `inside \`${junctor.keyword}\``;
  const isWritten = (name: string): boolean =>
    name === "additionalProperties" || name === "default" ? (schema[name] ?? null) !== null : isSet(schema[name]);
  const faults = [...ONLY_OUTSIDE, ...EXTENSIONS]
    .filter(isWritten)
    .map((name) => fault(`nested ${name}`, [name], `\`${name}\` stands ${inside}`, "say it outside the branches"));
  if (keyword === "properties" && key === "metadata")
    faults.push(fault("nested metadata", [], `\`metadata\` is named ${inside}`, "remove it from the branch"));
  // The server only looks for this below the branches of the top level.
  else if (!junctor.parent!.parent && (keyword === "properties" || keyword === "items")) {
    const name = `\`${key ?? keyword}\``;
    if (!counterpartOf(node) && counterpartOf(parent!))
      faults.push(fault("undeclared", [], `${name} is named only ${inside}`, "declare it outside the branches too"));
  }
  return faults;
}

function resourceFaults({ schema, parent }: Subschema): CrdFault[] {
  const subject = parent ? "an embedded resource" : "the top level";
  const properties = isObject(schema.properties) ? schema.properties : {};
  const faults: CrdFault[] = [];
  if (schema.type !== undefined && schema.type !== "object")
    faults.push(fault("resource type", ["type"], `${subject} is not an object`, "set `type` to `object`"));
  if (schema.additionalProperties !== undefined)
    faults.push(
      fault("resource map", ["additionalProperties"], `${subject} has \`additionalProperties\``, "remove it"),
    );
  if (parent && schema[PRESERVES] !== true && Object.keys(properties).length === 0)
    faults.push(
      fault("empty resource", [EMBEDDED], `${subject} has no fields`, `add \`properties\` or \`${PRESERVES}\``),
    );
  for (const [name, type] of Object.entries({ apiVersion: "string", kind: "string", metadata: "object" })) {
    const field = properties[name];
    if (isObject(field) && field.type !== undefined && field.type !== type)
      faults.push(
        fault(
          `${name} type`,
          ["properties", name, "type"],
          `\`${name}\` has another type than ${type}`,
          `set it to \`${type}\``,
        ),
      );
  }
  return parent || !isObject(properties.metadata) ? faults : [...faults, ...metadataFaults(properties.metadata)];
}

function metadataFaults(metadata: JsonObject): CrdFault[] {
  const fields = isObject(metadata.properties) ? Object.keys(metadata.properties) : [];
  const isFree = (key: string): boolean => ["type", "properties", "example", "externalDocs"].includes(key);
  const extras: Path[] = [
    ...Object.keys(metadata).flatMap((key) => (isFree(key) || !isSet(metadata[key]) ? [] : [[key]])),
    ...fields.flatMap((name) => (name === "name" || name === "generateName" ? [] : [["properties", name]])),
  ];
  const problem = "`metadata` says more than what `name` and `generateName` may be";
  return extras.map((at) => fault("metadata", ["properties", "metadata", ...at], problem, "remove this"));
}

function missingType({ schema, keyword, key, parent }: Subschema): CrdFault[] {
  const isExcused = schema[EMBEDDED] !== true && (schema[INT_OR_STRING] === true || schema[PRESERVES] === true);
  if (isSet(schema.type) || isExcused) return [];
  const subject = !parent ? "the top level" : `\`${key ?? keyword}\``;
  return [
    fault("no type", [], `${subject} has no \`type\``, `add one, or \`${PRESERVES}: true\` if it may be anything`),
  ];
}

/** How a subschema keeps its schema from being structural. Each subschema below answers for itself. */
export function structuralFaults(node: Subschema): CrdFault[] {
  if (typeof node.value === "boolean") return [];
  const junctor = junctorAround(node);
  if (junctor) return branchFaults(node, junctor);
  const isResource = !node.parent || node.schema[EMBEDDED] === true;
  return isResource ? [...missingType(node), ...resourceFaults(node)] : missingType(node);
}

function mapKeyFaults(keys: JsonValue[], items: JsonObject): CrdFault[] {
  const { properties, required } = items;
  return keys.flatMap((name, at) => {
    if (typeof name !== "string") return [];
    const field = isObject(properties) && Object.hasOwn(properties, name) ? properties[name] : undefined;
    const about = (problem: string, help: string): CrdFault[] => [
      fault("map key", [MAP_KEYS, at], `the key \`${name}\` ${problem}`, help),
    ];
    if (!isObject(field)) return about("is no property of the items", "correct it, or declare the property");
    if (field.type === "array" || field.type === "object") return about("is no scalar", "choose another key");
    if (field.nullable === true) return about("is nullable", "remove `nullable` from the property");
    const isPresent = (Array.isArray(required) && required.includes(name)) || field.default !== undefined;
    return isPresent ? [] : about("may be absent", "require the property, or give it a `default`");
  });
}

function listFaults(schema: JsonObject): CrdFault[] {
  const { [LIST_TYPE]: listType, [MAP_KEYS]: keys, items } = schema;
  const about = (problem: string, help: string): CrdFault[] => [fault("list type", [LIST_TYPE], problem, help)];
  if (listType !== "map" && isSet(keys))
    return [fault("list type", [MAP_KEYS], "a list that is no map has keys", `set \`${LIST_TYPE}\` to \`map\``)];
  if (!isObject(items) || (listType !== "map" && listType !== "set")) return [];
  if (items.nullable === true) return about(`the items of a ${listType} are nullable`, "remove their `nullable`");
  if (listType === "set") {
    const isAtomic =
      items.type === "object" ? items[MAP_TYPE] === "atomic" : (items[LIST_TYPE] ?? "atomic") === "atomic";
    return isAtomic ? [] : about("the items of a set are not atomic", "make them `atomic`, or use a `map`");
  }
  if (!Array.isArray(keys) || keys.length === 0)
    return about("a list that is a map has no keys", `add \`${MAP_KEYS}\``);
  return items.type === "object"
    ? mapKeyFaults(keys, items)
    : about("the items of a map are not objects", "use a `set`");
}

const MERGE_TYPES = [
  [LIST_TYPE, "array", ["atomic", "set", "map"]],
  [MAP_TYPE, "object", ["atomic", "granular"]],
] as const;

function needsBacktracking(pattern: string): boolean {
  const tokens = pattern.match(/\\Q.*?(?:\\E|$)|\\[1-7][0-7]|\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?<?[=!]/gs) ?? [];
  return tokens.some((token) => /^(\(|\\[1-9]$)/.test(token));
}

/** The keywords of the dialect that the server forbids with this value, or beside these others. */
export function forbiddenUses({ schema }: Subschema): CrdFault[] {
  const faults: CrdFault[] = [];
  const add = (key: string, problem: string, help: string): number => faults.push(fault(key, [key], problem, help));
  if (schema.uniqueItems === true) add("uniqueItems", "`uniqueItems` is `true`", `write \`${LIST_TYPE}: set\``);
  const { properties, additionalProperties = true } = schema;
  if (additionalProperties !== true && isObject(properties) && Object.keys(properties).length > 0)
    add(
      "additionalProperties",
      "`additionalProperties` stands beside `properties`",
      "remove it: the server drops unknown fields",
    );
  if (typeof schema.pattern === "string" && needsBacktracking(schema.pattern))
    add(
      "pattern",
      "Go's regular expressions have no lookaround and no backreference",
      "say it in `x-kubernetes-validations`",
    );
  if (schema[PRESERVES] === false) add(PRESERVES, `\`${PRESERVES}\` is \`false\``, "remove it");
  for (const key of schema[INT_OR_STRING] === true ? [PRESERVES, EMBEDDED] : [])
    if (schema[key] === true) add(key, `\`${key}\` stands beside \`${INT_OR_STRING}\``, "remove one of them");
  for (const [key, type, values] of MERGE_TYPES) {
    if (typeof schema[key] !== "string") continue;
    if (schema.type !== type)
      add(key, `\`${key}\` stands on what is no ${type}`, `remove it, or set \`type\` to \`${type}\``);
    else if (!values.some((value) => value === schema[key]))
      add(key, `\`${key}\` has an unknown value`, `it takes ${values.join(", ")}`);
  }
  return schema[LIST_TYPE] === undefined && schema[MAP_KEYS] === undefined
    ? faults
    : [...faults, ...listFaults(schema)];
}
