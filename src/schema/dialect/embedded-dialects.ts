// The dialects of the schemas inside API descriptions. Each lists what its specification changes in a draft.
import { extend, type Dialect, type DialectName, type Keyword, type Shape } from "./dialect.js";
import { dialectNamed, dialectOfUri, draft04, draft07, draft2020 } from "./dialects.js";

const note = (shape: Shape): Keyword => ({ shape, role: "annotation" });
const oneItems: Keyword = { shape: "schema", role: "applicator", appliesTo: "array" };
const nullable: Keyword = { shape: "boolean", role: "assertion" };
const discriminator: Keyword = { ...note("any"), hasMapping: true };

/** Where `nullable` is the one way to allow null. */
const ONE_TYPE = { typeNames: new Set([...draft04.typeNames].filter((name) => name !== "null")), hasTypeLists: false };

const OPENAPI_FORMATS = ["int32", "int64", "float", "double", "byte", "binary", "date", "password"];
const OPENAPI_NOTES = { example: note("any"), xml: note("any"), externalDocs: note("any") };

/** What Swagger, OpenAPI 3.0 and Kubernetes all take from draft-04. */
const draft04Subset = extend(draft04, {
  base: draft04,
  idsSetBase: false,
  arraysNeedItems: true,
  patternSyntax: "legacy",
  drops: ["$schema", "id", "definitions", "additionalItems", "patternProperties", "dependencies"],
  addsFormats: OPENAPI_FORMATS,
  // The formats' own schemas take a repeated value, as the later drafts do.
  keywords: { enum: { shape: "list", role: "assertion" } },
});

export const swagger2 = extend(draft04Subset, {
  name: "swagger-2.0",
  uri: "http://swagger.io/v2/schema.json#/definitions/schema",
  typeNames: new Set([...draft04.typeNames, "file"]),
  drops: ["anyOf", "oneOf", "not"],
  keywords: {
    ...OPENAPI_NOTES,
    enum: draft04.keywords.get("enum")!,
    discriminator: note("string"),
    readOnly: note("boolean"),
  },
});

/** A header, or a parameter outside the body, says in its own keys what it takes. */
export const swagger2Parameter = extend(swagger2, {
  name: "swagger-2.0-parameter",
  uri: "http://swagger.io/v2/schema.json#/definitions/nonBodyParameter",
  drops: `title allOf properties additionalProperties required minProperties maxProperties
    discriminator readOnly example xml externalDocs`.split(/\s+/),
  keywords: { items: oneItems, collectionFormat: note("string") },
});

export const openapi30 = extend(draft04Subset, {
  name: "openapi-3.0",
  uri: "https://spec.openapis.org/oas/3.0/schema/2024-10-18#/definitions/Schema",
  ...ONE_TYPE,
  keywords: {
    ...OPENAPI_NOTES,
    nullable,
    items: oneItems,
    discriminator,
    readOnly: note("boolean"),
    writeOnly: note("boolean"),
    deprecated: note("boolean"),
  },
});

export const openapi31 = extend(draft2020, {
  name: "openapi-3.1",
  base: draft2020,
  uri: "https://spec.openapis.org/oas/3.1/dialect/base",
  addsFormats: OPENAPI_FORMATS,
  keywords: { ...OPENAPI_NOTES, discriminator },
});

export const asyncapi = extend(draft07, {
  name: "asyncapi",
  base: draft07,
  uri: "http://asyncapi.com/definitions/3.0.0/schema.json",
  // Its `$ref` is a Reference Object, which starts from the file.
  idsSetBase: false,
  addsFormats: OPENAPI_FORMATS,
  keywords: { discriminator: note("string"), externalDocs: note("any"), deprecated: note("boolean") },
});

export const kubernetes = extend(draft04Subset, {
  name: "kubernetes",
  uri: "urn:kubernetes:apiextensions.k8s.io:v1:JSONSchemaProps",
  ...ONE_TYPE,
  patternSyntax: "re2",
  drops: ["$ref"],
  addsFormats: `bsonobjectid cidr mac uuid uuid3 uuid4 uuid5 isbn isbn10 isbn13 creditcard ssn hexcolor rgbcolor
    duration datetime k8s-short-name k8s-long-name`.split(/\s+/),
  keywords: {
    $schema: note("string"),
    nullable,
    items: oneItems,
    required: draft07.keywords.get("required")!,
    example: note("any"),
    externalDocs: note("any"),
    "x-kubernetes-int-or-string": { shape: "boolean", role: "assertion" },
    "x-kubernetes-preserve-unknown-fields": note("boolean"),
    "x-kubernetes-embedded-resource": note("boolean"),
    "x-kubernetes-list-type": note("string"),
    "x-kubernetes-list-map-keys": note("names"),
    "x-kubernetes-map-type": note("string"),
    "x-kubernetes-validations": note("list"),
  },
});

export const EMBEDDED_DIALECTS: readonly Dialect[] = [
  swagger2,
  swagger2Parameter,
  openapi30,
  openapi31,
  asyncapi,
  kubernetes,
];

export function anyDialectNamed(name: DialectName): Dialect {
  return EMBEDDED_DIALECTS.find((dialect) => dialect.name === name) ?? dialectNamed(name);
}

/** The draft or the dialect of an API description that a URI names. OpenAPI dates each edition of its own. */
export function anyDialectOfUri(uri: string): Dialect | undefined {
  if (/^https:\/\/spec\.openapis\.org\/oas\/3\.[12]\/dialect\/[\w-]+#?$/.test(uri)) return openapi31;
  return dialectOfUri(uri) ?? EMBEDDED_DIALECTS.find((dialect) => dialect.uri === uri);
}
