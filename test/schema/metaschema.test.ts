import { validate } from "@hyperjump/json-schema/draft-2020-12";
import { expect, test } from "vitest";
import { ANY_KEYWORD, DIALECTS, isHeldToMetaschema, metaschemaFaults } from "../../src/schema/index.js";
import { rootOf } from "../support/project.js";
import "../support/validators.js";

const SCALARS = [null, true, false, 0, -1, 1, 1.5, "", "string", "a b", "_a", "a:b", "a#", "a#b"];
const SMALL = [...SCALARS, [], {}, ["a"], ["a", "a"], ["string", "null"], [1], [{}], [true], { type: 1 }];
const VALUES = [...SMALL, ...SMALL.map((value) => ({ a: value })), [{ type: 1 }]];

// Published copies of the metaschemas differ on these, so we follow the specification's text.
const DISPUTED = {
  "draft-04": ["$ref", "format"],
  "draft-06": ["enum"],
  "draft-07": ["enum"],
  "2020-12": ["$recursiveAnchor", "$recursiveRef"],
};

test.each(DIALECTS.slice(1))("the shapes of $name agree with its official metaschema", async ({ name, uri }) => {
  const official = await validate(uri);
  const disagreements = [];
  for (const keyword of ANY_KEYWORD.keys()) {
    if (keyword === "$schema" || DISPUTED[name]?.includes(keyword)) continue;
    for (const value of VALUES) {
      const schema = { not: { [keyword]: value } };
      const { document } = await rootOf(schema, { dialect: name });
      const passes = document.subschemas.every(
        (node) => !isHeldToMetaschema(node) || metaschemaFaults(node).length === 0,
      );
      if (passes !== official(schema).valid) disagreements.push(schema.not);
    }
  }
  expect(disagreements).toEqual([]);
});
