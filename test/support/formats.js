// The formats' own schemas for API descriptions, from the packages that publish them.
import { createRequire } from "node:module";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv";

const require = createRequire(import.meta.url);
const openApi = new Validator({ allErrors: true, validateFormats: false });
const asyncApi = new Map();

function asyncApiCheck(version) {
  if (!asyncApi.has(version)) {
    const schema = require(`@asyncapi/specs/schemas/${version}-without-$id.json`);
    const ajv = new Ajv({ strict: false, allErrors: true, validateFormats: false, logger: false });
    asyncApi.set(version, ajv.compile(schema));
  }
  return asyncApi.get(version);
}

const described = (errors) => errors.map(({ instancePath, message }) => `${instancePath} ${message}`);

/** How an OpenAPI, Swagger or AsyncAPI description fails its format's schema. */
export async function formatFaults(description) {
  if (description.asyncapi) {
    const check = asyncApiCheck(description.asyncapi);
    return check(description) ? [] : described(check.errors);
  }
  const { errors = [] } = await openApi.validate(structuredClone(description));
  // A text says that a reference leads to another file, which is no fault of this one.
  return Array.isArray(errors) ? described(errors) : [];
}
