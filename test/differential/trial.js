// Fixes one case through the engine, and holds the result to the promises.
import { lintFiles, Selection } from "../../src/engine/index.js";
import { timebox } from "../../src/node/timebox.js";
import { guessDialects } from "../../src/schema/dialect/guess-dialect.js";
import { ANY_KEYWORD, dialectNamed, dialectOfUri } from "../../src/schema/index.js";
import { commentsIn, LAYOUTS, withRepeats } from "./layouts.js";
import { deadReferencesOf, linkedPlaces, placesOf, uriOf } from "./places.js";
import { randomFrom } from "./random.js";
import { isValidatorBug } from "./validator-bugs.js";
import { ajvRefusal } from "./validators.js";
import { baselineOf, departuresFrom } from "./verdicts.js";

const KEEPS_STRICT_MODE = ["recommended", "schemastore"];
const host = { timebox, load: async (uri) => (uri.startsWith("file:") ? { reason: "no such file" } : undefined) };
const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v)]));

const selections = new WeakMap();

function selectionOf(rules, { only, presets }) {
  if (!selections.has(rules)) selections.set(rules, new Map());
  const [known, key] = [selections.get(rules), String(only ?? presets)];
  if (!known.has(key)) known.set(key, new Selection(rules, { only, presets }));
  return known.get(key);
}

async function fix(texts, { defaultDialect, settings }, run, rules, format = "json") {
  const inputs = Object.entries(texts).map(([name, text]) => ({
    uri: uriOf(name),
    name,
    format,
    text,
    defaultDialect,
    selection: selectionOf(rules, run),
    settings: { knownKeywords: [], knownFormats: [], ...settings },
  }));
  const results = await lintFiles(inputs, { host, fix: run.fix });
  return {
    texts: Object.fromEntries(results.map(({ input, text }) => [input.name, text])),
    notes: results.flatMap(({ notes }) => notes),
    fixedBy: [...new Set(results.flatMap(({ fixed }) => [...fixed.keys()]))],
  };
}

/** The dialects that the files could be in. */
function readingsOf({ files, defaultDialect }) {
  const [first, ...others] = Object.values(files).map((value) => {
    const named = value?.$schema ?? defaultDialect;
    if (named !== undefined) return [dialectOfUri(String(named)) ?? []].flat();
    return guessDialects(placesOf(value, dialectNamed("draft-07")).map(({ schema }) => schema));
  });
  const guessed = others.filter((_, at) => Object.values(files)[at + 1]?.$schema === undefined);
  return first.filter((dialect) => guessed.every((dialects) => dialects.includes(dialect)));
}

/** Titles, descriptions, examples and other tools' keywords, bar the white space and periods at their ends. */
function documentationOf(files, dialect) {
  const isProse = (key) => /^(title|description|\$comment|default|examples)$/.test(key);
  const isForEditors = (key) => !ANY_KEYWORD.has(key) && /^(x-(?!shared)|markdown|enum.)/.test(key);
  const trimmed = (value) => (typeof value === "string" ? value.replace(/^\s+|[\s.]+$/g, "") : value);
  const entries = linkedPlaces(files, dialect).flatMap(({ schema }) => Object.entries(schema));
  return entries
    .filter(([key]) => isProse(key) || isForEditors(key))
    .flatMap(([key, value]) => [value].flat().map((item) => `${key}: ${JSON.stringify(trimmed(item))}`));
}

async function faultOfSafeFix(before, after, run, baselines) {
  for (const baseline of baselines) {
    const { dialect } = baseline;
    const kept = new Set(documentationOf(after, dialect));
    const lost = documentationOf(before, dialect).find((text) => !kept.has(text));
    if (lost) return { kind: "documentation", detail: `it loses ${lost}` };
    for await (const departure of departuresFrom(baseline, after)) {
      if (!(await isValidatorBug(departure, before))) return departure;
      baseline.excused = true;
    }
    if (!KEEPS_STRICT_MODE.includes(run.presets?.[0]) || !baseline.isStrict()) continue;
    baseline.keptStrict = true;
    const refusal = ajvRefusal(after, dialect, { strict: true });
    if (refusal) return { kind: "strict", detail: `Ajv (${dialect.name}) now refuses it: ${refusal}` };
  }
  return undefined;
}

/** Validators disagree on an inner id beside a draft's `$ref`, and on any in another dialect's spelling. */
function hasDisputedId({ parent, schema, dialect, isResource }) {
  if (!parent) return ("$id" in schema || "id" in schema) && !(dialect.idKeyword in schema);
  if (isResource) return dialect.refHidesSiblings && "$ref" in schema;
  return "$schema" in schema && ("$id" in schema || "id" in schema);
}

function faultOfUnsafeFix(before, after, [dialect]) {
  if (!dialect || [before, after].some((files) => linkedPlaces(files, dialect).some(hasDisputedId))) return undefined;
  const dead = deadReferencesOf(after, dialect);
  if (dead.length <= deadReferencesOf(before, dialect).length) return undefined;
  return { kind: "reference", detail: `these references are dead: ${dead.join(", ")}` };
}

/** Written another way, the files must come to the same values, with all their comments. */
async function faultOfLayout(testCase, run, rules, after) {
  const random = randomFrom(JSON.stringify(testCase.files).length, 0);
  const { format, write, means } = random.pick(LAYOUTS);
  const written = mapValues(testCase.files, (value) => write(value, random));
  const { texts } = await fix(written, testCase, run, rules, format);
  for (const [name, text] of Object.entries(texts)) {
    const keepsComments = commentsIn(written[name]).every((comment) => text.includes(comment));
    if (keepsComments && means(text, after[name])) continue;
    return { kind: "layout", validator: format, detail: `but this text:\n${written[name]}\n  becomes:\n${text}` };
  }
  return undefined;
}

/** Answers with the first broken promise, the rules whose safe fixes a validator judged, and the baselines. */
export async function trial(testCase, rules) {
  const { files, runs, witnesses = [], repeatsKeys } = testCase;
  const original = mapValues(files, (value) => (repeatsKeys ? withRepeats(value) : JSON.stringify(value)));
  const readings = readingsOf(testCase);
  const outcome = { fault: undefined, exercised: new Set(), baselines: [], fixes: 0 };
  const judged = new Set();

  async function faultOf(run, { texts, notes, fixedBy }) {
    if (notes.length > 0) return { kind: "note", detail: notes[0] };
    if (fixedBy.length === 0) return undefined;
    const again = await fix(texts, testCase, run, rules);
    if (again.fixedBy.length > 0) return { kind: "second fix", detail: `${again.fixedBy.join(", ")} fixes it again` };
    const after = mapValues(texts, JSON.parse);
    // To save time, only one safe run and the unsafe one are repeated.
    // The other layouts have no repeats, beside which some fixes are withheld.
    const isRepeated = !repeatsKeys && (run === runs[1] || run === runs.at(-1));
    const ofLayout = isRepeated && (await faultOfLayout(testCase, run, rules, after));
    if (ofLayout) return ofLayout;
    if (run.fix === "unsafe") return faultOfUnsafeFix(files, after, readings);

    if (outcome.baselines.length === 0) {
      for (const dialect of readings) outcome.baselines.push(await baselineOf(files, dialect, witnesses));
    }
    if (outcome.baselines.some(({ probes }) => probes.length > 0)) for (const id of fixedBy) outcome.exercised.add(id);
    const key = JSON.stringify([texts, KEEPS_STRICT_MODE.includes(run.presets?.[0])]);
    if (judged.has(key)) return undefined;
    judged.add(key);
    outcome.fixes++;
    return faultOfSafeFix(files, after, run, outcome.baselines);
  }

  for (const run of runs) {
    const result = await fix(original, testCase, run, rules);
    const fault = await faultOf(run, result);
    if (fault) return { ...outcome, fault: { ...fault, run, fixedBy: result.fixedBy, texts: result.texts } };
  }
  return outcome;
}
