// Small schemas to compare the two linters on: the official test suite's, and the rules' own examples.
import path from "node:path";
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { textsIn } from "./fixing.js";

/** By the name of the test suite's folder. */
const DIALECTS = {
  draft3: "http://json-schema.org/draft-03/schema#",
  draft4: "http://json-schema.org/draft-04/schema#",
  draft6: "http://json-schema.org/draft-06/schema#",
  draft7: "http://json-schema.org/draft-07/schema#",
  "draft2019-09": "https://json-schema.org/draft/2019-09/schema",
  "draft2020-12": "https://json-schema.org/draft/2020-12/schema",
};

/** Edits the text, which keeps spellings such as `1.0`. A boolean schema can't name a dialect, and is left out. */
function inDialect(text, dialect) {
  const root = parseTree(text);
  if (root?.type !== "object") return [];
  if (findNodeAtLocation(root, ["$schema"])) return [{ text, dialect: undefined }];
  const member = `"$schema": "${DIALECTS[dialect]}"${root.children.length > 0 ? "," : ""}`;
  return [{ text: `{ ${member}${text.slice(root.offset + 1)}`, dialect }];
}

const distinct = (schemas) => [...new Map(schemas.map((schema) => [schema.text, schema])).values()];

export function suiteSchemas(suite) {
  const schemas = [...textsIn(path.join(suite, "tests"))].flatMap(([name, text]) => {
    return parseTree(text).children.flatMap((group) => {
      const { offset, length } = findNodeAtLocation(group, ["schema"]);
      return inDialect(text.slice(offset, offset + length), name.split("/")[0]);
    });
  });
  return distinct(schemas);
}

/** Each example that needs no other file, in every dialect, the rule's own or not. */
export function exampleSchemas(examples) {
  const texts = examples.filter(({ files }) => !files).flatMap(({ bad, good }) => [bad ?? [], good ?? []].flat());
  return distinct(texts.flatMap((text) => Object.keys(DIALECTS).flatMap((dialect) => inDialect(text, dialect))));
}
