// The schemas of the official test suite as files, and what Ajv and Hyperjump say about their instances.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import * as hyperjump from "@hyperjump/json-schema/draft-2020-12";
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { probesFor } from "../../../test/support/probes.js";
import { ajvFor } from "../../../test/support/validators.js";
import { textsIn } from "./fixing.js";
import { verdictsBy } from "./tally.js";

export const REMOTE = "http://localhost:1234/";
export const DIALECTS = {
  draft4: "http://json-schema.org/draft-04/schema",
  draft6: "http://json-schema.org/draft-06/schema",
  draft7: "http://json-schema.org/draft-07/schema",
  "draft2019-09": "https://json-schema.org/draft/2019-09/schema",
  "draft2020-12": "https://json-schema.org/draft/2020-12/schema",
};
const draft06 = createRequire(import.meta.url)("ajv/dist/refs/json-schema-draft-06.json");

/** Each schema is cut out as text, which keeps spellings such as `1.0`. */
export function casesOf(suite, folder) {
  return [...textsIn(path.join(suite, "tests", folder))].flatMap(([file, text]) => {
    const tree = parseTree(text);
    return JSON.parse(text).map(({ description, schema, tests }, at) => {
      const { offset, length } = findNodeAtLocation(tree, [at, "schema"]);
      return {
        name: `cases/${file.replace(/\.json$/, "")}/${at}/schema.json`,
        title: `${folder}/${file}: ${description}`,
        text: text.slice(offset, offset + length),
        expected: tests.map(({ valid }) => valid),
        instances: [...tests.map(({ data }) => data), ...probesFor(schema)],
      };
    });
  });
}

export function remotesOf(suite, folder) {
  const isForOtherDialect = (name) => /^(draft|v1\/)/.test(name) && !name.startsWith(`${folder}/`);
  // The cross-draft tests reach into the folders of other dialects, whose files name their own.
  const isUsable = ([name, text]) =>
    !isForOtherDialect(name) || (name.startsWith("draft") && text.includes('"$schema"'));
  return [...textsIn(path.join(suite, "remotes"))].filter(isUsable);
}

export function writeAll(folder, files) {
  for (const [name, text] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

function loadWithAjv(schema, dialect, remotes) {
  const asked = new Set();
  const loadSchema = async (uri) => {
    // Ajv asks again without end when a file lacks what it wanted.
    if (asked.has(uri) || !remotes.has(uri)) throw new Error(`can't resolve ${uri}`);
    asked.add(uri);
    return JSON.parse(remotes.get(uri));
  };
  const ajv = ajvFor(dialect, { loadSchema, meta: true });
  if (dialect === DIALECTS.draft6) ajv.addMetaSchema(draft06);
  return ajv.compileAsync(schema);
}

/** What the validators say about each case, given the texts of all files. */
export async function opinionsOn(cases, texts, dialect, { asksAjv = true, meta = dialect } = {}) {
  const official = new Set(hyperjump.getAllRegisteredSchemaUris());
  const remotes = new Map(
    [...texts]
      .filter(([name]) => name.startsWith("remotes/"))
      .map(([name, text]) => [name.replace("remotes/", REMOTE), text]),
  );
  for (const [uri, text] of remotes) hyperjump.registerSchema(JSON.parse(text), uri, dialect);
  const metaschema = await hyperjump.validate(meta);
  const opinions = [];
  for (const { name, instances } of cases) {
    const read = () => JSON.parse(texts.get(name));
    const uri = `https://suite.invalid/${name}`;
    const loadWithHyperjump = async () => {
      hyperjump.registerSchema(read(), uri, dialect);
      const check = await hyperjump.validate(uri);
      return (instance) => check(instance).valid;
    };
    opinions.push({
      Ajv: asksAjv && (await verdictsBy(async () => loadWithAjv(read(), dialect, remotes), instances)),
      Hyperjump: await verdictsBy(loadWithHyperjump, instances),
      isValid: metaschema(read()).valid,
    });
    hyperjump.unregisterSchema(uri);
  }
  for (const uri of hyperjump.getAllRegisteredSchemaUris()) if (!official.has(uri)) hyperjump.unregisterSchema(uri);
  return opinions;
}
