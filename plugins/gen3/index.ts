// What JSON Schema can't say about a Gen3 data dictionary and its records.
import { definePlugin } from "jsonschema-tidy/kit";
import { linkCycle, linkTarget } from "./links.js";
import { linkName, systemProperties, uniqueKeys } from "./properties.js";
import { linkedRecord } from "./records.js";

export default definePlugin({
  rules: [linkTarget, linkName, linkCycle, uniqueKeys, systemProperties],
  dataChecks: [linkedRecord],
});
