// Hyperjump doesn't export these files. Its API would load the whole validator, and return a copy without `$vocabulary`
// and the siblings of `$ref`. So they are imported by path, and the build copies them into the package.
import draft04 from "../../../node_modules/@hyperjump/json-schema/draft-04/schema.js";
import draft06 from "../../../node_modules/@hyperjump/json-schema/draft-06/schema.js";
import draft07 from "../../../node_modules/@hyperjump/json-schema/draft-07/schema.js";
import draft2019 from "../../../node_modules/@hyperjump/json-schema/draft-2019-09/schema.js";
import core2019 from "../../../node_modules/@hyperjump/json-schema/draft-2019-09/meta/core.js";
import applicator2019 from "../../../node_modules/@hyperjump/json-schema/draft-2019-09/meta/applicator.js";
import validation2019 from "../../../node_modules/@hyperjump/json-schema/draft-2019-09/meta/validation.js";
import metaData2019 from "../../../node_modules/@hyperjump/json-schema/draft-2019-09/meta/meta-data.js";
import format2019 from "../../../node_modules/@hyperjump/json-schema/draft-2019-09/meta/format.js";
import content2019 from "../../../node_modules/@hyperjump/json-schema/draft-2019-09/meta/content.js";
import draft2020 from "../../../node_modules/@hyperjump/json-schema/draft-2020-12/schema.js";
import core2020 from "../../../node_modules/@hyperjump/json-schema/draft-2020-12/meta/core.js";
import applicator2020 from "../../../node_modules/@hyperjump/json-schema/draft-2020-12/meta/applicator.js";
import validation2020 from "../../../node_modules/@hyperjump/json-schema/draft-2020-12/meta/validation.js";
import metaData2020 from "../../../node_modules/@hyperjump/json-schema/draft-2020-12/meta/meta-data.js";
import formatAnnotation2020 from "../../../node_modules/@hyperjump/json-schema/draft-2020-12/meta/format-annotation.js";
import formatAssertion2020 from "../../../node_modules/@hyperjump/json-schema/draft-2020-12/meta/format-assertion.js";
import content2020 from "../../../node_modules/@hyperjump/json-schema/draft-2020-12/meta/content.js";
import unevaluated2020 from "../../../node_modules/@hyperjump/json-schema/draft-2020-12/meta/unevaluated.js";
import type { JsonObject } from "../../json/index.js";

/** By their path on json-schema.org. */
export const METASCHEMAS: Readonly<Record<string, JsonObject>> = {
  "draft-04/schema": draft04,
  "draft-06/schema": draft06,
  "draft-07/schema": draft07,
  "draft/2019-09/schema": draft2019,
  "draft/2019-09/meta/core": core2019,
  "draft/2019-09/meta/applicator": applicator2019,
  "draft/2019-09/meta/validation": validation2019,
  "draft/2019-09/meta/meta-data": metaData2019,
  "draft/2019-09/meta/format": format2019,
  "draft/2019-09/meta/content": content2019,
  "draft/2020-12/schema": draft2020,
  "draft/2020-12/meta/core": core2020,
  "draft/2020-12/meta/applicator": applicator2020,
  "draft/2020-12/meta/validation": validation2020,
  "draft/2020-12/meta/meta-data": metaData2020,
  "draft/2020-12/meta/format-annotation": formatAnnotation2020,
  "draft/2020-12/meta/format-assertion": formatAssertion2020,
  "draft/2020-12/meta/content": content2020,
  "draft/2020-12/meta/unevaluated": unevaluated2020,
};
