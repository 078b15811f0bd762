// Where schemas stand in AsyncAPI 2 and 3, and in the bindings for HTTP, WebSockets, Kafka and MQTT.
import type { JsonValue } from "../../json/index.js";
import type { Dialect } from "../dialect/dialect.js";
import { draft07 } from "../dialect/dialects.js";
import { asyncapi, openapi30 } from "../dialect/embedded-dialects.js";
import { all, each, type FormatTable, type Part } from "./part.js";

const SCHEMA_FORMATS: readonly [RegExp, Dialect][] = [
  [/^application\/vnd\.aai\.asyncapi\b/, asyncapi],
  [/^application\/schema\+(json|yaml); ?version=draft-07$/, draft07],
  [/^application\/vnd\.oai\.openapi(\+json|\+yaml)?; ?version=3\.0/, openapi30],
];

/** Nothing for Avro, Protobuf, RAML and whatever else is no JSON Schema. */
export function dialectOfSchemaFormat(schemaFormat: JsonValue): Dialect | undefined {
  if (typeof schemaFormat !== "string") return undefined;
  return SCHEMA_FORMATS.find(([name]) => name.test(schemaFormat))?.[1];
}

/** Kafka's `key` is left out, since it may be Avro without saying so. */
const bindings: Part = {
  fields: {
    ...all("http ws", { fields: all("query headers", "schema") }),
    kafka: { fields: all("groupId clientId", "schema") },
    mqtt: { fields: { correlationData: "schema" } },
  },
};

const BINDING_COMPONENTS = all("channelBindings operationBindings messageBindings", each(bindings));

const SHARED_COMPONENTS = {
  ...BINDING_COMPONENTS,
  channels: each("channel"),
  messages: each("message"),
  messageTraits: each("messageTrait"),
  operationTraits: each("operationTrait"),
};

export const ASYNCAPI_2: FormatTable = {
  dialect: asyncapi,
  namedSchemasAt: ["components", "schemas"],
  parts: {
    description: {
      fields: {
        channels: each("channel"),
        components: { fields: { ...SHARED_COMPONENTS, schemas: each("schema"), parameters: each("parameter") } },
      },
    },
    channel: { fields: { ...all("publish subscribe", "operation"), parameters: each("parameter"), bindings } },
    operation: { fields: { message: "message", traits: each("operationTrait"), bindings } },
    operationTrait: { fields: { bindings } },
    parameter: { fields: { schema: "schema" } },
    message: {
      fields: { oneOf: each("message"), payload: "schema", headers: "schema", traits: each("messageTrait"), bindings },
      formatted: "payload",
      examples: "message",
    },
    messageTrait: { fields: { headers: "schema", bindings } },
  },
};

export const ASYNCAPI_3: FormatTable = {
  dialect: asyncapi,
  namedSchemasAt: ["components", "schemas"],
  parts: {
    description: {
      fields: {
        channels: each("channel"),
        operations: each("operation"),
        components: { fields: { ...SHARED_COMPONENTS, schemas: each("anyFormat"), operations: each("operation") } },
      },
    },
    channel: { fields: { messages: each("message"), bindings } },
    operation: { fields: { channel: "channel", traits: each("operationTrait"), bindings } },
    operationTrait: { fields: { bindings } },
    message: {
      fields: { payload: "anyFormat", headers: "anyFormat", traits: each("messageTrait"), bindings },
      examples: "message",
    },
    messageTrait: { fields: { headers: "anyFormat", bindings } },
    // A Multi Format Schema Object, or else a schema. With a `$ref` it may turn out to be either.
    anyFormat: {
      fields: { schema: "schema" },
      formatted: "schema",
      unless: (object) => (object.schemaFormat === undefined && object.schema === undefined ? "schema" : undefined),
    },
  },
};
