import { describe, expect, test } from "vitest";
import { toPointer } from "../../src/json/index.js";
import { Solver } from "../../src/reason/index.js";
import { projectOf } from "../support/project.js";

/** Each call marks a place where a schema stands. */
const here = () => ({ title: "here" });
const notHere = () => ({ title: "data" });
const content = () => ({
  "application/json": { schema: here(), encoding: { a: { headers: { H: { schema: here() } } } } },
});
const operation = () => ({
  parameters: [{ schema: here() }, { content: content() }],
  requestBody: { content: content() },
  responses: {
    default: { headers: { "x-rate": { schema: here() } }, content: content() },
    "x-more": { content: { a: { schema: notHere() } } },
  },
});
const pathItem = () => ({
  parameters: [{ schema: here() }],
  post: { ...operation(), callbacks: { c: { "{$url}": { get: operation() } } } },
});
const components = () => ({
  schemas: { "x-name": here(), example: here() },
  responses: { r: { content: content() } },
  parameters: { p: { schema: here(), example: { schema: notHere() } } },
  examples: { e: { value: { schema: notHere() } } },
  requestBodies: { b: { content: content() } },
  headers: { h: { schema: here() } },
  callbacks: { c: { url: pathItem() } },
  "x-schemas": { a: notHere() },
});
const crd = (openAPIV3Schema) => ({
  apiVersion: "apiextensions.k8s.io/v1",
  kind: "CustomResourceDefinition",
  spec: { versions: [{ schema: { openAPIV3Schema } }] },
});
const AVRO = "application/vnd.apache.avro;version=1.9.0";

const DESCRIPTIONS = {
  "Swagger 2": {
    swagger: 2,
    definitions: { a: here() },
    parameters: { body: { in: "body", schema: here() }, query: { in: "query", ...here() } },
    paths: {
      "/": { get: { responses: { 200: { schema: here(), headers: { H: here() }, examples: { a: notHere() } } } } },
    },
  },
  "OpenAPI 3.0": {
    openapi: "3.0.3",
    paths: { "/": pathItem(), "x-a": { get: { parameters: [{ schema: notHere() }] } } },
    components: components(),
  },
  "OpenAPI 3.1": {
    openapi: "3.1.1",
    webhooks: { w: pathItem() },
    components: { ...components(), pathItems: { p: pathItem() } },
  },
  "OpenAPI 3.2": {
    openapi: "3.2.0",
    paths: { "/": { query: operation(), additionalOperations: { COPY: operation() } } },
    components: { mediaTypes: { m: { itemSchema: here(), itemEncoding: { headers: { H: { schema: here() } } } } } },
  },
  "AsyncAPI 2": {
    asyncapi: "2.6.0",
    channels: {
      c: {
        parameters: { p: { schema: here() } },
        bindings: { ws: { query: here() } },
        publish: {
          message: {
            oneOf: [
              { payload: here(), headers: here() },
              { schemaFormat: AVRO, payload: notHere() },
            ],
          },
        },
        subscribe: {
          message: {
            traits: [{ $ref: "#/components/messageTraits/avro" }],
            payload: { $ref: "#/components/schemas/avro" },
          },
        },
      },
    },
    components: {
      schemas: { avro: notHere(), plain: here() },
      messageTraits: { avro: { schemaFormat: AVRO, headers: here() } },
    },
  },
  "AsyncAPI 3": {
    asyncapi: "3.0.0",
    channels: {
      c: {
        messages: {
          m: { payload: here(), headers: { schemaFormat: "application/schema+json;version=draft-07", schema: here() } },
        },
      },
    },
    components: { schemas: { avro: { schemaFormat: AVRO, schema: notHere() }, plain: here() } },
  },
  "a stream of CRDs": [
    { kind: "ConfigMap", spec: crd(notHere()).spec },
    crd(here()),
    { kind: "List", items: [crd(here()), { spec: crd(notHere()).spec }] },
  ],
};

const placesOf = (document) => document.roots.map(({ path, dialect }) => `${toPointer(path)} ${dialect.name}`);

test.each(Object.entries(DESCRIPTIONS))("finds every schema of %s, and nothing else", async (_, value) => {
  const [document] = (await projectOf({ "api.json": value })).documents;
  const count = JSON.stringify(value).split('"here"').length - 1;
  expect(document.roots.map(({ schema }) => schema.title)).toEqual(Array(count).fill("here"));
  expect(document.isSchema).toBe(false);
});

test("a schema that has a key named like a description's is still a schema", async () => {
  const values = [
    { openapi: { type: "string" } },
    { $schema: "http://json-schema.org/draft-07/schema#", openapi: "3.0.0" },
  ];
  for (const value of values) expect((await projectOf({ "a.json": value })).documents[0].isSchema).toBe(true);
});

test("a schema takes its dialect from its own $schema, then from jsonSchemaDialect", async () => {
  const schemas = { a: {}, b: { $schema: "https://spec.openapis.org/oas/3.1/dialect/2024-11-10" } };
  const value = {
    openapi: "3.1.0",
    jsonSchemaDialect: "http://json-schema.org/draft-07/schema#",
    components: { schemas },
  };
  const { documents } = await projectOf({ "api.json": value });
  expect(placesOf(documents[0])).toEqual(["/components/schemas/a draft-07", "/components/schemas/b openapi-3.1"]);
});

test("an id starts references anew in OpenAPI 3.1 only", async () => {
  const targetIn = async (top) => {
    const schemas = { a: { $id: "urn:a", items: { $ref: "#/components/schemas/b" } }, b: {} };
    return (await projectOf({ "api.json": { ...top, components: { schemas } } })).documents[0].references[0].target
      ?.path;
  };
  expect(await targetIn({ openapi: "3.1.0" })).toBeUndefined();
  expect(await targetIn({ asyncapi: "2.6.0" })).toEqual(["components", "schemas", "b"]);
});

test("in a stream, a pointer starts at its own document", async () => {
  const api = (title) => ({
    openapi: "3.0.0",
    components: { schemas: { a: { $ref: "#/components/schemas/b" }, b: { title } } },
  });
  const { documents } = await projectOf({ "api.json": [api("first"), api("second")] });
  expect(documents[0].references.map(({ target }) => target.schema.title)).toEqual(["first", "second"]);
});

describe("a fragment", () => {
  const api = {
    openapi: "3.0.3",
    paths: { "/": { $ref: "path.json" } },
    components: { schemas: { $ref: "all.json" } },
  };
  const fragments = {
    "path.json": {
      get: {
        parameters: [{ schema: { $ref: "models.json#/Pet/items" } }],
        responses: { 200: { $ref: "models.json#/Gone" } },
      },
    },
    "all.json": { Pet: { $ref: "models.json#/Pet" }, Tag: { $ref: "tag.json" } },
    "models.json": { Pet: { items: {} }, Gone: { headers: { H: { schema: {} } } }, Unused: {} },
    "tag.json": { type: "string" },
  };
  const expected = ["/Gone/headers/H/schema openapi-3.0", "/Pet openapi-3.0"];
  const at = (project, name) => project.documents.get(`file:///project/${name}`);

  test("takes its role and dialect from what reaches it", async () => {
    const { project } = await projectOf({ "api.json": api }, { onDisk: structuredClone(fragments) });
    expect(placesOf(at(project, "models.json")).sort()).toEqual(expected);
    expect(placesOf(at(project, "tag.json"))).toEqual([" openapi-3.0"]);
  });

  test("is read again if it was first taken for a plain schema", async () => {
    const { project } = await projectOf({ ...structuredClone(fragments), "api.json": api });
    expect(placesOf(at(project, "models.json")).sort()).toEqual(expected);
    expect(at(project, "tag.json").roots[0].referrers).toHaveLength(1);
  });

  test("keeps its schemas through an edit", async () => {
    const { project } = await projectOf({ "api.json": api }, { onDisk: structuredClone(fragments) });
    project.update(new Map([[at(project, "models.json"), structuredClone(fragments["models.json"])]]));
    expect(placesOf(at(project, "models.json")).sort()).toEqual(expected);
  });

  test("stays a plain schema if it has $schema", async () => {
    const tag = { $schema: "http://json-schema.org/draft-07/schema#" };
    const { project } = await projectOf({ "api.json": api }, { onDisk: { ...fragments, "tag.json": tag } });
    expect(placesOf(at(project, "tag.json"))).toEqual([" draft-07"]);
  });
});

test("the solver knows what x-kubernetes-int-or-string takes", async () => {
  const properties = {
    port: { "x-kubernetes-int-or-string": true },
    count: { type: "integer" },
    ratio: { type: "number" },
  };
  const [root] = (await projectOf({ "crd.json": crd({ properties }) })).documents[0].roots;
  const escapes = (name) =>
    new Solver().solve({ pass: [root.child("properties", name)], fail: [root.child("properties", "port")] }).kind;
  expect([escapes("count"), escapes("ratio")]).toEqual(["unsatisfiable", "witness"]);
});
