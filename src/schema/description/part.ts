import type { JsonObject } from "../../json/index.js";
import type { Dialect } from "../dialect/dialect.js";

/** Who sends a value: a client in a request, or a server in a response. A callback may go either way. */
export type Direction = "request" | "response" | "either";

/** One kind of object in an API description, with the ways from it to schemas. All that it doesn't name is data. */
export interface Part {
  /** The parts that its keys hold, by key. */
  fields?: Readonly<Record<string, PartRef>>;
  /** The part that each member of this map or list is. */
  each?: PartRef;
  /** Its members whose names start with `x-` are data. */
  hasExtensions?: true;
  /** The names of its members are media types. */
  isByMediaType?: true;
  direction?: Direction;
  /** It has examples for its schema, laid out as in this kind of object. */
  examples?: "media-type" | "parameter" | "swagger-response" | "message";
  /** It is itself a schema, in this dialect and apart from these keys. */
  asSchema?: { dialect: Dialect; ownKeys: readonly string[] };
  /** Another part that an object turns out to be. */
  unless?: (object: JsonObject) => PartRef | undefined;
  /** A `schemaFormat` beside this field says what the field is written in. */
  formatted?: string;
}

/** A part, or its name in the table. `schema` is a schema in the description's dialect, and `data` holds none. */
export type PartRef = Part | string;

/** Where the schemas of a format stand. The walk starts at the part `description`. */
export interface FormatTable {
  dialect: Dialect;
  /** The key at the top that names another dialect for the description's schemas. */
  dialectKey?: string;
  /** Where the schemas stand that have a name. */
  namedSchemasAt?: readonly string[];
  parts: Readonly<Record<string, Part>>;
}

/** A map or a list of parts. */
export const each = (part: PartRef): Part => ({ each: part });

/** The same part under each of the keys. */
export function all(keys: string, part: PartRef): Record<string, PartRef> {
  return Object.fromEntries(keys.split(" ").map((key) => [key, part]));
}
