// Ajv and Hyperjump, each loaded with a case's files. A loader answers with a check for a URI, or throws.
import { setShouldValidateSchema, validate } from "@hyperjump/json-schema/draft-2020-12";
import { buildSchemaDocument, compile, getSchema, interpret } from "@hyperjump/json-schema/experimental";
import { fromJs } from "@hyperjump/json-schema/instance/experimental";
import { formatLimitDefinition } from "ajv-formats/dist/limit.js";
import { DIALECTS } from "../../src/schema/index.js";
import { ajvFor } from "../support/validators.js";
import { isObject, placesOf, uriOf } from "./places.js";

// `passesMetaschema` does this once for a file, and for its unreferenced resources too.
setShouldValidateSchema(false);

const bare = (uri) => uri.replace(/#$/, "");
const observerOf = (uri) => ({ $ref: uri, unevaluatedProperties: false, unevaluatedItems: false });

function ajvWith(files, dialect, options) {
  const ajv = ajvFor(dialect.uri, { messages: false, ...options });
  if (!ajv.getKeyword("formatMinimum")) ajv.addKeyword(formatLimitDefinition);
  // Ajv gets a copy, since it appends "null" to a `type` list beside `nullable`.
  for (const [name, value] of Object.entries(structuredClone(files))) ajv.addSchema(value, uriOf(name));
  return ajv;
}

export function loadAjv(files, dialect) {
  let intact;
  return async (uri, isObserved) => {
    const ajv = intact ?? ajvWith(files, dialect);
    // A compilation that throws leaves half-made functions behind, on which a later one would succeed.
    intact = undefined;
    const check = isObserved ? ajv.compile(observerOf(uri)) : (ajv.getSchema(uri) ?? ajv.compile({ $ref: uri }));
    intact = ajv;
    return (instance) => check(instance);
  };
}

/** Hyperjump follows a circle of bare references for ever. */
function withLookupLimit(documents) {
  let lookups = 0;
  return new Proxy(documents, {
    get(_, uri) {
      if (++lookups > 2000) throw new Error("the references go round in a circle");
      return documents[uri];
    },
  });
}

export function loadHyperjump(files, dialect) {
  let documents;
  function read() {
    const all = {};
    for (const [name, value] of Object.entries(files)) {
      const document = buildSchemaDocument(structuredClone(value), uriOf(name), bare(dialect.uri));
      Object.assign(all, document.embedded, { [uriOf(name)]: document });
    }
    return all;
  }
  return async (uri, isObserved) => {
    // A cache of its own stands in for the global registry, and lets an embedded resource be entered from outside.
    const browser = { _cache: { ...(documents ??= read()) } };
    const outside = uriOf("outside");
    if (isObserved) browser._cache[outside] = buildSchemaDocument(observerOf(uri), outside, DIALECTS.at(-1).uri);
    browser._cache = withLookupLimit(browser._cache);
    const compiled = await compile(await getSchema(isObserved ? outside : uri, browser));
    return (instance) => interpret(compiled, fromJs(instance)).valid;
  };
}

const EDITOR_KEYWORDS = ["markdownDescription", "enumDescriptions"];

/** Why Ajv refuses to compile the files with these options, if it does. */
export function ajvRefusal(files, dialect, options) {
  try {
    const ajv = ajvWith(files, dialect, { ...options, keywords: EDITOR_KEYWORDS });
    for (const name of Object.keys(files)) ajv.getSchema(uriOf(name));
    return undefined;
  } catch (error) {
    return error.message;
  }
}

const metaschemas = new Map();

/** By Hyperjump, each resource against the metaschema of its own dialect. */
export async function passesMetaschema(files, dialect) {
  for (const value of Object.values(structuredClone(files))) {
    const resources = placesOf(value, dialect).filter(({ isResource }) => isResource);
    if (resources.length === 0) return false;
    for (const { value, dialect, parent, holder, steps } of resources.toReversed()) {
      if (parent?.dialect === dialect) continue;
      if (dialect.rank === 3) return false;
      if (!metaschemas.has(dialect)) metaschemas.set(dialect, await validate(bare(dialect.uri)));
      if (!metaschemas.get(dialect)(value).valid) return false;
      if (isObject(value) && holder) holder[steps.at(-1)] = {};
    }
  }
  return true;
}
