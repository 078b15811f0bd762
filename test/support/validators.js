// Second opinions: what Ajv and Hyperjump, used directly, say about instances.
import { removeUriSchemePlugin } from "@hyperjump/browser";
import "@hyperjump/json-schema/draft-04";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-2019-09";
import { registerSchema, unregisterSchema, validate } from "@hyperjump/json-schema/draft-2020-12";
import Ajv from "ajv";
import Ajv04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import Ajv2019 from "ajv/dist/2019.js";
import Ajv2020 from "ajv/dist/2020.js";

for (const scheme of ["http", "https", "file"]) removeUriSchemePlugin(scheme);

export function ajvFor(dialectUri, options = {}) {
  const [, Class] = [
    [/draft-04/, Ajv04],
    [/2019/, Ajv2019],
    [/2020/, Ajv2020],
    [/./, Ajv],
  ].find(([mark]) => mark.test(dialectUri));
  const ajv = new Class({
    strict: false,
    logger: false,
    validateSchema: false,
    meta: false,
    code: { optimize: false },
    ...options,
  });
  addFormats(ajv);
  return ajv;
}

/** Nothing if Ajv can't load the schema. */
export function ajvVerdicts(schema, dialectUri, instances) {
  if (/draft-03/.test(schema.$schema ?? dialectUri)) return undefined;
  try {
    const accepts = ajvFor(schema.$schema ?? dialectUri).compile(schema);
    return instances.map((instance) => accepts(instance));
  } catch {
    return undefined;
  }
}

let registered = 0;

/** Nothing if Hyperjump can't load the schema. */
export async function hyperjumpVerdicts(schema, dialectUri, instances) {
  const uri = `https://test.invalid/${registered++}/schema.json`;
  try {
    registerSchema(schema, uri, dialectUri);
    const check = await validate(uri);
    return instances.map((instance) => check(instance).valid);
  } catch {
    return undefined;
  } finally {
    unregisterSchema(uri);
  }
}
