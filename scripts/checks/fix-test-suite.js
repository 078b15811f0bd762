// Fixes every schema of the official JSON Schema test suite, and its remotes, with `--preset sourcemeta`. Fails if Ajv
// or Hyperjump changes a verdict, a metaschema newly refuses a schema, a second fix changes it, or too few are rewritten.
// Usage: node scripts/checks/fix-test-suite.js <folder that holds corpus/test-suite>
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import * as hyperjump from "@hyperjump/json-schema/draft-2020-12";
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { probesFor } from "../../test/support/probes.js";
import { ajvFor } from "../../test/support/validators.js";
import { fixCopy, scratchFolder, textsIn } from "./support/fixing.js";
import { Tally, verdictFault, verdictsBy } from "./support/tally.js";

const LEAST_REWRITTEN = 200;
const REMOTE = "http://localhost:1234/";
const DIALECTS = {
  draft4: "http://json-schema.org/draft-04/schema",
  draft6: "http://json-schema.org/draft-06/schema",
  draft7: "http://json-schema.org/draft-07/schema",
  "draft2019-09": "https://json-schema.org/draft/2019-09/schema",
  "draft2020-12": "https://json-schema.org/draft/2020-12/schema",
};
if (!process.argv[2]) throw new Error("give the folder that holds corpus/test-suite");
const suite = path.resolve(process.argv[2], "corpus/test-suite");
const draft06 = createRequire(import.meta.url)("ajv/dist/refs/json-schema-draft-06.json");

/** Each schema is cut out as text, which keeps spellings such as `1.0`. */
function casesOf(folder) {
  return [...textsIn(path.join(suite, "tests", folder))].flatMap(([file, text]) => {
    const tree = parseTree(text);
    return JSON.parse(text).map(({ description, schema, tests }, at) => {
      const { offset, length } = findNodeAtLocation(tree, [at, "schema"]);
      return {
        name: `cases/${file.replace(/\.json$/, "")}/${at}/schema.json`,
        title: `${folder}/${file}: ${description}`,
        text: text.slice(offset, offset + length),
        instances: [...tests.map(({ data }) => data), ...probesFor(schema)],
      };
    });
  });
}

function remotesOf(folder) {
  const isForOtherDialect = (name) => /^(draft|v1\/)/.test(name) && !name.startsWith(`${folder}/`);
  // The cross-draft tests reach into the folders of other dialects, whose files name their own.
  const isUsable = ([name, text]) =>
    !isForOtherDialect(name) || (name.startsWith("draft") && text.includes('"$schema"'));
  return [...textsIn(path.join(suite, "remotes"))].filter(isUsable);
}

function writeAll(folder, files) {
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
async function opinionsOn(cases, texts, dialect) {
  const official = new Set(hyperjump.getAllRegisteredSchemaUris());
  const remotes = new Map(
    [...texts]
      .filter(([name]) => name.startsWith("remotes/"))
      .map(([name, text]) => [name.replace("remotes/", REMOTE), text]),
  );
  for (const [uri, text] of remotes) hyperjump.registerSchema(JSON.parse(text), uri, dialect);
  const metaschema = await hyperjump.validate(dialect);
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
      Ajv: await verdictsBy(async () => loadWithAjv(read(), dialect, remotes), instances),
      Hyperjump: await verdictsBy(loadWithHyperjump, instances),
      isValid: metaschema(read()).valid,
    });
    hyperjump.unregisterSchema(uri);
  }
  for (const uri of hyperjump.getAllRegisteredSchemaUris()) if (!official.has(uri)) hyperjump.unregisterSchema(uri);
  return opinions;
}

const scratch = scratchFolder();
const tally = new Tally();
let allRewritten = 0;
for (const [folder, dialect] of Object.entries(DIALECTS)) {
  const [cases, remotes] = [casesOf(folder), remotesOf(folder)];
  const resolve = Object.fromEntries(remotes.map(([name]) => [REMOTE + name, `./remotes/${name}`]));
  const originals = new Map([
    ...cases.map(({ name, text }) => [name, text]),
    ...remotes.map(([name, text]) => [`remotes/${name}`, text]),
  ]);
  const original = path.join(scratch, folder);
  writeAll(original, [...originals, ["jsonschema.json", JSON.stringify({ resolve, defaultDialect: dialect })]]);
  // A folder walk would pass over the schemas that look like data.
  const { texts, notes, unsettled } = fixCopy(original, `${original}-fixed`, [
    "--preset",
    "sourcemeta",
    ...originals.keys(),
  ]);
  tally.record(folder, [...notes, ...unsettled.map((name) => `a second fix changes ${name}`)]);

  const rewritten = cases.filter(({ name, text }) => texts.get(name) !== text);
  const affected = cases.filter(({ name, text }) => texts.get(name) !== text || text.includes(REMOTE));
  const [before, after] = [await opinionsOn(affected, originals, dialect), await opinionsOn(affected, texts, dialect)];
  for (const [at, { title, instances }] of affected.entries()) {
    tally.record(title, [
      ...["Ajv", "Hyperjump"].map((by) => verdictFault(by, instances, before[at][by], after[at][by])),
      before[at].isValid && !after[at].isValid && "it no longer passes its metaschema",
    ]);
  }
  const loadedBy = (by) => `${by} loads ${before.filter((opinion) => opinion[by]).length}`;
  console.log(
    `${folder}: ${rewritten.length} of ${cases.length} schemas rewritten; of the ${affected.length} that are rewritten ` +
      `or use a remote, ${loadedBy("Ajv")} and ${loadedBy("Hyperjump")}`,
  );
  const unjudged = before.filter(({ Ajv, Hyperjump }) => !Ajv && !Hyperjump).length;
  tally.record(folder, [unjudged > affected.length / 20 && `neither validator loads ${unjudged} schemas`]);
  allRewritten += rewritten.length;
}
console.log(`${allRewritten} schemas rewritten in all`);
tally.record("the suite", [allRewritten < LEAST_REWRITTEN && `fewer than ${LEAST_REWRITTEN} schemas were rewritten`]);
tally.finish();
