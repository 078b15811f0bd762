import { descriptionFormatOf, type DescriptionFormat } from "../../syntax/description-format.js";
import { kubernetes } from "../dialect/embedded-dialects.js";
import { ASYNCAPI_2, ASYNCAPI_3 } from "./asyncapi.js";
import { OPENAPI_30, OPENAPI_31, OPENAPI_32, SWAGGER_2 } from "./openapi.js";
import { each, type FormatTable } from "./part.js";

const CRD: FormatTable = {
  dialect: kubernetes,
  parts: {
    description: {
      fields: { spec: { fields: { versions: each("version") } }, items: each("description") },
      // A list may hold other kinds of object too.
      unless: (object) => (descriptionFormatOf(object) === "crd" ? undefined : "data"),
    },
    version: { fields: { schema: { fields: { openAPIV3Schema: "schema" } } } },
  },
};

export const FORMAT_TABLES: Readonly<Record<DescriptionFormat, FormatTable>> = {
  "swagger-2": SWAGGER_2,
  "openapi-3.0": OPENAPI_30,
  "openapi-3.1": OPENAPI_31,
  "openapi-3.2": OPENAPI_32,
  "asyncapi-2": ASYNCAPI_2,
  "asyncapi-3": ASYNCAPI_3,
  crd: CRD,
};
