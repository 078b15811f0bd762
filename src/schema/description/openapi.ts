// Where schemas stand in Swagger 2 and OpenAPI 3. The parts have the names of the specifications' objects.
import { openapi30, openapi31, swagger2, swagger2Parameter } from "../dialect/embedded-dialects.js";
import { all, each, type FormatTable, type Part } from "./part.js";

const paths: Part = { each: "pathItem", hasExtensions: true };
const responses: Part = { each: "response", hasExtensions: true };

const PARAMETER_KEYS = ["name", "in", "required", "allowEmptyValue", "description"];

export const SWAGGER_2: FormatTable = {
  dialect: swagger2,
  namedSchemasAt: ["definitions"],
  parts: {
    description: {
      fields: { paths, definitions: each("schema"), parameters: each("parameter"), responses: each("response") },
    },
    pathItem: {
      fields: { ...all("get put post delete options head patch", "operation"), parameters: each("parameter") },
    },
    operation: { fields: { parameters: each("parameter"), responses } },
    parameter: {
      asSchema: { dialect: swagger2Parameter, ownKeys: PARAMETER_KEYS },
      unless: (parameter) => (parameter.in === "body" ? "bodyParameter" : undefined),
    },
    bodyParameter: { fields: { schema: "schema" } },
    response: {
      fields: { schema: "schema", headers: each("header") },
      direction: "response",
      examples: "swagger-response",
    },
    header: { asSchema: { dialect: swagger2Parameter, ownKeys: PARAMETER_KEYS } },
  },
};

const content: Part = { each: "mediaType", isByMediaType: true };
const METHODS = all("get put post delete options head patch trace", "operation");
const PARAMETER_FIELDS = { schema: "schema", content, examples: each("example") };
const MEDIA_TYPE_FIELDS = { schema: "schema", encoding: each("encoding"), examples: each("example") };

const COMPONENTS = {
  schemas: each("schema"),
  responses: each("response"),
  parameters: each("parameter"),
  examples: each("example"),
  requestBodies: each("requestBody"),
  headers: each("header"),
  callbacks: each("callback"),
};

export const OPENAPI_30: FormatTable = {
  dialect: openapi30,
  namedSchemasAt: ["components", "schemas"],
  parts: {
    description: { fields: { paths, components: { fields: COMPONENTS } } },
    pathItem: { fields: { ...METHODS, parameters: each("parameter") } },
    operation: {
      fields: { parameters: each("parameter"), requestBody: "requestBody", responses, callbacks: each("callback") },
    },
    callback: { ...paths, direction: "either" },
    parameter: { fields: PARAMETER_FIELDS, direction: "request", examples: "parameter" },
    header: { fields: PARAMETER_FIELDS, examples: "parameter" },
    requestBody: { fields: { content }, direction: "request" },
    response: { fields: { headers: each("header"), content }, direction: "response" },
    mediaType: { fields: MEDIA_TYPE_FIELDS, examples: "media-type" },
    encoding: { fields: { headers: each("header") } },
    example: {},
  },
};

const webhooks: Part = { each: "pathItem", direction: "either" };
const COMPONENTS_31 = { ...COMPONENTS, pathItems: each("pathItem") };

export const OPENAPI_31: FormatTable = {
  ...OPENAPI_30,
  dialect: openapi31,
  dialectKey: "jsonSchemaDialect",
  parts: { ...OPENAPI_30.parts, description: { fields: { paths, webhooks, components: { fields: COMPONENTS_31 } } } },
};

const ENCODINGS = { encoding: each("encoding"), prefixEncoding: each("encoding"), itemEncoding: "encoding" };

export const OPENAPI_32: FormatTable = {
  ...OPENAPI_31,
  parts: {
    ...OPENAPI_31.parts,
    description: {
      fields: { paths, webhooks, components: { fields: { ...COMPONENTS_31, mediaTypes: each("mediaType") } } },
    },
    pathItem: {
      fields: {
        ...METHODS,
        query: "operation",
        additionalOperations: each("operation"),
        parameters: each("parameter"),
      },
    },
    mediaType: { fields: { ...MEDIA_TYPE_FIELDS, ...ENCODINGS, itemSchema: "schema" }, examples: "media-type" },
    encoding: { fields: { headers: each("header"), ...ENCODINGS } },
  },
};
