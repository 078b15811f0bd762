// The differential test for API descriptions. A plain case becomes the components of one, and Ajv judges the test's own
// translation of each component back into the draft.
import { isDeepStrictEqual } from "node:util";
import { lintFiles, Selection } from "../../src/engine/index.js";
import { timebox } from "../../src/node/timebox.js";
import { dialectNamed } from "../../src/schema/index.js";
import { formatFaults } from "../support/formats.js";
import { caseMaker } from "./cases.js";
import { instancesFor } from "./instances.js";
import { translated } from "./mutations.js";
import { isObject, linkedPlaces, loops, placesOf, uriOf } from "./places.js";
import { randomFrom } from "./random.js";
import { loadAjv } from "./validators.js";

const words = (text) => text.split(" ");
const SHARED = words(
  "title description default format type enum required minimum maximum exclusiveMinimum exclusiveMaximum multipleOf " +
    "minLength maxLength pattern items minItems maxItems uniqueItems properties additionalProperties minProperties " +
    "maxProperties allOf",
);
const info = { title: "Case", version: "1" };
const components = (top) => ({
  at: "#/components/schemas",
  wrap: (schemas) => ({ ...top, info, components: { schemas } }),
  unwrap: (value) => value.components.schemas,
});

/** `keywords` are all that a format has, if that is less than its draft. */
export const FORMATS = {
  "swagger-2.0": {
    draft: "draft-04",
    keywords: [...SHARED, "$ref"],
    at: "#/definitions",
    wrap: (definitions) => ({ swagger: "2.0", info, paths: {}, definitions }),
    unwrap: (value) => value.definitions,
  },
  "openapi-3.0": {
    draft: "draft-04",
    keywords: [...SHARED, ...words("$ref anyOf oneOf not nullable")],
    ...components({ openapi: "3.0.3", paths: {} }),
  },
  "openapi-3.1": { draft: "2020-12", ...components({ openapi: "3.1.0" }) },
  asyncapi: { draft: "draft-07", ...components({ asyncapi: "3.0.0" }) },
  kubernetes: {
    draft: "draft-04",
    keywords: [...SHARED, ...words("anyOf oneOf not nullable")],
    wrap: (properties) => ({
      apiVersion: "apiextensions.k8s.io/v1",
      kind: "CustomResourceDefinition",
      spec: { versions: [{ schema: { openAPIV3Schema: { type: "object", properties } } }] },
    }),
    unwrap: (value) => value.spec.versions[0].schema.openAPIV3Schema.properties,
  },
};

const NAMING = words("$schema $id id $anchor $dynamicAnchor $dynamicRef $recursiveAnchor $recursiveRef x-shared");
const holderOf = (definitions) => ({ definitions });

/** The named schemas of a description that says as much of a plain schema as the format can. */
export function schemasFrom(plain, { draft, keywords, at }, random) {
  const dialect = dialectNamed(draft);
  const { definitions, $defs, ...root } = translated(structuredClone(plain), dialect);
  const schemas = Object.fromEntries(
    Object.entries({ ...definitions, ...$defs, root }).filter(([name, value]) => /^\w+$/.test(name) && isObject(value)),
  );
  for (const { schema } of placesOf(holderOf(schemas), dialect).slice(1)) {
    for (const key of Object.keys(schema))
      if (NAMING.includes(key) || (keywords && !keywords.includes(key))) delete schema[key];
    const [, container, rest] = /^#(\/definitions|\/\$defs)?((?:\/.*)?)$/.exec(schema.$ref ?? "") ?? [];
    if (rest === undefined) delete schema.$ref;
    else schema.$ref = `${at}${container ? "" : "/root"}${rest}`;
    if (!keywords) continue;
    if (Array.isArray(schema.items)) schema.items = schema.items[0] ?? {};
    if (keywords.includes("nullable")) {
      const types = [schema.type ?? []].flat();
      if (types.includes("null") || random.chance(0.15)) schema.nullable = true;
      if (types.length > 0) schema.type = types.find((name) => name !== "null") ?? "string";
    }
    if (schema.type === "array") schema.items ??= {};
  }
  return schemas;
}

/** A plain schema of the draft that accepts, in each definition, what the format's specification says. */
export function plainFrom(schemas, { draft, keywords, at }) {
  const dialect = dialectNamed(draft);
  const plain = holderOf(structuredClone(schemas));
  for (const { schema } of placesOf(plain, dialect)) {
    if (typeof schema.$ref === "string") schema.$ref = schema.$ref.replace(at, "#/definitions");
    if (keywords?.includes("nullable") && schema.nullable === true && schema.type) schema.type = [schema.type, "null"];
    delete schema.nullable;
  }
  return { "schema.json": plain };
}

export async function verdictsOf(files, dialect, name, instances) {
  try {
    return instances.map(await loadAjv(files, dialect)(`${uriOf("schema.json")}#/definitions/${name}`));
  } catch {
    return undefined;
  }
}

/** What the format's own schema leaves to its prose: which keywords there are, `items`, and a CRD's types. */
function breachesOf(schemas, { draft, keywords, at }) {
  if (!keywords) return [];
  return placesOf(holderOf(schemas), dialectNamed(draft))
    .slice(1)
    .flatMap(({ value, schema, steps }) => [
      ...Object.keys(schema).filter((key) => !keywords.includes(key) && !key.startsWith("x-")),
      ...(typeof value === "boolean" && steps[0] !== "additionalProperties" ? ["a boolean schema"] : []),
      ...(schema.type === "array" && !schema.items && !schema.$ref ? ["an array without items"] : []),
      ...(keywords.includes("nullable") && (Array.isArray(schema.type) || schema.type === "null")
        ? ["a list of types"]
        : []),
      ...(!at && steps[0] === "definitions" && schema.type === undefined ? ["a field without a type"] : []),
    ]);
}

const host = { timebox, load: async () => ({ reason: "no such file" }) };

async function fixed(value, selection, fix) {
  const input = { uri: uriOf("api.json"), name: "api.json", format: "json", text: JSON.stringify(value), selection };
  const [{ text, notes, fixed: counts }] = await lintFiles([input], { host, fix });
  return { value: JSON.parse(text), notes, fixedBy: [...counts.keys()] };
}

async function faultOf(schemas, format, selection, fix, figures) {
  const before = format.wrap(schemas);
  const { value, notes, fixedBy } = await fixed(before, selection, fix);
  if (notes.length > 0) return notes[0];
  if (fixedBy.length === 0) return undefined;
  figures.fixedTexts++;
  const after = format.unwrap(value);
  const say = (fault) =>
    `${fixedBy.join(", ")} (${fix}): ${fault}\n  ${JSON.stringify(schemas)}\n  ${JSON.stringify(after)}`;
  if (!isDeepStrictEqual(value, format.wrap(after))) return say("something outside the schemas changed");
  if ((await fixed(value, selection, fix)).fixedBy.length > 0) return say("a second fix changes it again");
  const known = breachesOf(schemas, format);
  const breach = breachesOf(after, format).find((one) => !known.includes(one) && !one.startsWith("x-"));
  if (breach) return say(`it now has ${breach}`);
  const [fault] = format.at ? await formatFaults(value) : [];
  if (fault && (await formatFaults(before)).length === 0) return say(`it fails the format's schema: ${fault}`);
  if (fix === "unsafe") return undefined;

  const dialect = dialectNamed(format.draft);
  const [old, now] = [plainFrom(schemas, format), plainFrom(after, format)];
  const places = linkedPlaces(old, dialect);
  for (const place of loops(places) ? [] : places.filter(({ parent }) => parent && !parent.parent)) {
    const name = place.steps[1];
    const instances = [null, ...instancesFor(place, randomFrom(places.length), 40)];
    const wanted = await verdictsOf(old, dialect, name, instances);
    if (!wanted) continue;
    figures.probesWithBothVerdicts += Number(new Set(wanted).size === 2);
    const got = await verdictsOf(now, dialect, name, instances);
    const at = wanted.findIndex((verdict, index) => verdict !== got?.[index]);
    if (at >= 0)
      return say(`${name} ${got ? `changes its verdict on ${JSON.stringify(instances[at])}` : "no longer loads"}`);
  }
  return undefined;
}

/** Runs each case in one format after another. Answers with the broken promises, and with figures by format. */
export async function embeddedCampaign({ rules, seed, cases }) {
  const caseAt = caseMaker(rules);
  const names = Object.keys(FORMATS);
  const figures = Object.fromEntries(names.map((name) => [name, { fixedTexts: 0, probesWithBothVerdicts: 0 }]));
  const selections = new Map();
  const failures = [];
  for (let index = 0; index < cases; index++) {
    const { files, runs } = caseAt(seed, index);
    const random = randomFrom(seed, index);
    const [name, plain] = [random.pick(names), Object.values(files)[0]];
    const schemas = schemasFrom(plain, FORMATS[name], random);
    for (const { only, presets, fix } of [runs[0], { presets: ["all"], fix: "safe" }, runs.at(-1)]) {
      const key = String(only ?? presets);
      if (!selections.has(key)) selections.set(key, new Selection(rules, { only, presets }));
      const fault = await faultOf(schemas, FORMATS[name], selections.get(key), fix, figures[name]);
      if (fault) failures.push(`${name}, case ${index} of seed ${seed}, ${key}: ${fault}`);
    }
  }
  return { failures, figures };
}
