import { entryOf } from "../../collections/maps.js";
import {
  followTokens,
  isObject,
  parsePointer,
  valueAt,
  type JsonObject,
  type JsonValue,
  type Path,
  type Step,
} from "../../json/index.js";
import { descriptionFormatOf, type DescriptionFormat } from "../../syntax/description-format.js";
import { decodeFragment } from "../../text/index.js";
import { ASYNCAPI_3, dialectOfSchemaFormat } from "../description/asyncapi.js";
import { FORMAT_TABLES } from "../description/formats.js";
import type { Direction, FormatTable, Part, PartRef } from "../description/part.js";
import type { Dialect } from "../dialect/dialect.js";
import type { DialectChoice, SchemaDocument } from "./document.js";
import { Subschema, type Resource } from "./subschema.js";
import { addReference, standInFor, walk } from "./walk.js";

/** What a value is in an API description. A reference hands it on, so a fragment is what reaches it says. */
export interface Role {
  table: FormatTable;
  part: PartRef;
  /** For the schemas in it. */
  choice: DialectChoice;
  direction: Direction | undefined;
  mediaType: string | undefined;
}

/** An API description: a file, or one document of a YAML stream. `node` stands in for its top. */
export interface Description {
  format: DescriptionFormat;
  node: Subschema;
}

/** A media type, a parameter or a message that has examples. `node` stands in for it. */
export interface ExampleHolder {
  node: Subschema;
  kind: NonNullable<Part["examples"]>;
  role: Role;
}

export function choiceFor(dialect: Dialect): DialectChoice {
  return {
    dialect,
    dialectFrom: "description",
    otherDialects: [],
    metaschemaUri: undefined,
    hasStandardKeywords: true,
  };
}

/** A reference may make a schema of an extension's value, but what these keys hold stays data too. */
const DATA_KEYS = new Set<Step>(["example", "examples", "info"]);

/** Finds the schemas of a file that is, or is a fragment of, an API description. It lasts until the file is edited. */
export class DescriptionIndex {
  /** None in a fragment. */
  readonly descriptions: Description[] = [];
  readonly exampleHolders: ExampleHolder[] = [];
  /** The objects and lists that are known to be something other than a schema. */
  readonly #parts = new Set<JsonValue>();
  /** Schemas in a language that isn't ours, such as Avro. */
  readonly #foreign = new Set<JsonValue>();
  readonly #resources = new Map<Resource, Map<Dialect | DialectChoice, Resource>>();

  constructor(readonly document: SchemaDocument) {}

  /** Finds the schemas of each description in the file. */
  walkDescriptions(): void {
    const { value, root } = this.document;
    if (!Array.isArray(value)) return this.#walkDescription(root);
    for (const [at, member] of value.entries()) {
      if (!isObject(member)) continue;
      // In a stream, `#` means the document that it is written in.
      const node = standInFor(member, [at], root.resource);
      node.resource = { ...root.resource, root: node, anchors: new Map(), resolutions: new Map() };
      this.#walkDescription(node);
    }
  }

  #walkDescription(node: Subschema): void {
    const format = descriptionFormatOf(node.value);
    if (!format) return;
    this.descriptions.push({ format, node });
    const table = FORMAT_TABLES[format];
    const named = table.dialectKey && (node.value as JsonObject)[table.dialectKey];
    const choice =
      typeof named === "string" ? this.document.dialectNamedBy(named, [table.dialect]) : choiceFor(table.dialect);
    this.enter(node.path, { table, part: "description", choice, direction: undefined, mediaType: undefined });
  }

  /** Finds the schemas in and below the value at `path`, unless it has been entered before. */
  enter(path: Path, role: Role): void {
    const container = path.length === 0 ? null : valueAt(this.document.value, path.slice(0, -1))!;
    this.#visit(valueAt(this.document.value, path), container, [...path], role.part, role);
  }

  /** The schema that a reference to `path` means, where no other schema holds that place. */
  reach(path: Path, choice: DialectChoice): Subschema | undefined {
    const { document } = this;
    const value = valueAt(document.value, path);
    const container = path.length === 0 ? null : valueAt(document.value, path.slice(0, -1))!;
    if (isObject(value) && value.schemaFormat !== undefined && value.schema !== undefined) {
      this.enter(path, { table: ASYNCAPI_3, part: "anyFormat", choice, direction: undefined, mediaType: undefined });
      return document.subschemaIn(value, "schema") ?? standInFor(value, path, this.#baseAt(path));
    }
    if (isObject(value) && this.#foreign.has(value)) return standInFor(value, path, this.#baseAt(path));
    if (!isObject(value) || this.#parts.has(value)) return undefined;
    const isData = this.descriptions.length > 0 && path.some((step) => DATA_KEYS.has(step));
    return this.#addRoot(value, container, path, choice, { isLinted: !isData });
  }

  /** The resource of the description that holds `path`. */
  #baseAt([first]: Path): Resource {
    const inStream = typeof first === "number" && this.descriptions.findLast(({ node }) => node.path[0] === first);
    return (inStream ? inStream.node : this.document.root).resource;
  }

  /** Schemas in several dialects share their description's address and anchors. */
  #resourceAt(path: Path, choice: DialectChoice): Resource {
    const base = this.#baseAt(path);
    const key = choice.dialectFrom === "unknown" || choice.dialectFrom === "metaschema" ? choice : choice.dialect;
    const { dialect, dialectFrom, metaschemaUri, hasStandardKeywords } = choice;
    return entryOf(
      entryOf(this.#resources, base, () => new Map()),
      key,
      () => {
        return { ...base, dialect, dialectFrom, metaschemaUri, hasStandardKeywords };
      },
    );
  }

  #addRoot(
    value: JsonObject | boolean,
    container: JsonValue,
    path: Path,
    choice: DialectChoice,
    { isLinted = true, keywords }: { isLinted?: boolean; keywords?: JsonObject } = {},
  ): Subschema {
    const { document } = this;
    const step = path.at(-1) ?? 0;
    const known = typeof value === "boolean" ? document.subschemaIn(container, step) : document.subschemaOf(value);
    if (known) return known;
    const node = new Subschema(value, document, undefined, undefined, undefined, keywords);
    const { $schema } = node.schema;
    // Only where the schemas are resources in the full sense may each name a dialect of its own.
    const isOwn = typeof $schema === "string" && choice.dialect.idsSetBase;
    node.site = [...path];
    node.resource = this.#resourceAt(path, isOwn ? document.dialectNamedBy($schema, [choice.dialect]) : choice);
    node.isLinted = isLinted;
    document.register(node, container, step);
    walk(node);
    return node;
  }

  /** `path` is one list, which grows and shrinks with the walk. */
  #visit(value: JsonValue | undefined, container: JsonValue, path: Step[], ref: PartRef, outer: Role): void {
    if (ref === "data" || value === undefined || this.#foreign.has(value)) return;
    if (ref === "schema") {
      if (isObject(value) || typeof value === "boolean") this.#addRoot(value, container, path, outer.choice);
      return;
    }
    if ((!isObject(value) && !Array.isArray(value)) || this.#parts.has(value)) return;
    const part = typeof ref === "string" ? outer.table.parts[ref]! : ref;
    const other = isObject(value) ? part.unless?.(value) : undefined;
    if (other) return this.#visit(value, container, path, other, outer);

    const role = part.direction && !outer.direction ? { ...outer, direction: part.direction } : outer;
    const isReference = isObject(value) && typeof value.$ref === "string";
    if (part.asSchema && isObject(value) && !isReference) {
      const { dialect, ownKeys } = part.asSchema;
      const keywords = Object.fromEntries(Object.entries(value).filter(([key]) => !ownKeys.includes(key)));
      return void this.#addRoot(value, container, path, choiceFor(dialect), { keywords });
    }
    this.#parts.add(value);
    if (isReference) {
      const from = standInFor(value, [...path], this.#resourceAt(path, role.choice));
      addReference(from, "$ref", value.$ref as string).role = { ...role, part: ref };
    }
    if (part.each) this.#visitMembers(value, path, part, role);
    else if (isObject(value)) this.#visitFields(value, path, part, role);
  }

  #visitMembers(members: JsonObject | JsonValue[], path: Step[], part: Part, role: Role): void {
    for (const step of Array.isArray(members) ? members.keys() : Object.keys(members)) {
      if (part.hasExtensions && typeof step === "string" && step.startsWith("x-")) continue;
      const inner = part.isByMediaType ? { ...role, mediaType: String(step) } : role;
      path.push(step);
      this.#visit((members as Record<Step, JsonValue>)[step], members, path, part.each!, inner);
      path.pop();
    }
  }

  #visitFields(object: JsonObject, path: Step[], part: Part, role: Role): void {
    for (const key in part.fields) {
      if (object[key] === undefined) continue;
      path.push(key);
      if (key === part.formatted) this.#visitFormatted(object, path, key, role);
      else this.#visit(object[key], object, path, part.fields[key]!, role);
      path.pop();
    }
    if (part.examples && (object.example !== undefined || object.examples !== undefined)) {
      const node = standInFor(object, [...path], this.#resourceAt(path, role.choice));
      this.exampleHolders.push({ node, kind: part.examples, role });
    }
  }

  /** Follows a pointer within the same description, which needs no project. */
  #pointedAt(value: JsonValue | undefined, from: Path): { path: Path; value: JsonValue } | undefined {
    const text = isObject(value) ? value.$ref : undefined;
    const tokens = typeof text === "string" && text.startsWith("#") && parsePointer(decodeFragment(text.slice(1)));
    if (!tokens) return undefined;
    const { root } = this.#baseAt(from);
    const end = followTokens(root.value, tokens);
    return end.path.length === tokens.length ? { path: [...root.path, ...end.path], value: end.value } : undefined;
  }

  /** AsyncAPI's `schemaFormat`, which a trait may supply, also speaks for the component that the schema refers to. */
  #visitFormatted(holder: JsonObject, path: Step[], key: string, role: Role): void {
    const traits = Array.isArray(holder.traits) ? holder.traits : [];
    const sayers = [holder, ...traits.map((trait) => this.#pointedAt(trait, path)?.value ?? trait)].filter(isObject);
    const schemaFormat = sayers.findLast((sayer) => sayer.schemaFormat !== undefined)?.schemaFormat;
    const dialect = schemaFormat === undefined ? role.choice.dialect : dialectOfSchemaFormat(schemaFormat);
    const component = schemaFormat === undefined ? undefined : this.#pointedAt(holder[key], path);
    if (!dialect) {
      for (const value of [holder[key], component?.value]) if (isObject(value)) this.#foreign.add(value);
      return;
    }
    const inner = { ...role, part: "schema", choice: choiceFor(dialect) };
    const isNamed = component?.path.at(-2) === role.table.namedSchemasAt?.at(-1);
    if (component && isNamed && role.table !== ASYNCAPI_3) this.enter(component.path, inner);
    this.#visit(holder[key], holder, path, "schema", inner);
  }
}
