// Upgrades generated cases, and asks Ajv and Hyperjump whether each entry point keeps its verdicts.
import { upgrade } from "../../src/library/upgrade.js";
import { SchemaError } from "../../src/library/validate.js";
import { dialectNamed, DIALECTS, dialectOfUri } from "../../src/schema/index.js";
import { formatFaults } from "../support/formats.js";
import { caseMaker } from "./cases.js";
import { FORMATS, plainFrom, schemasFrom, verdictsOf } from "./embedded.js";
import { instancesFor } from "./instances.js";
import { commentsIn, LAYOUTS } from "./layouts.js";
import { linkedPlaces, loops, uriOf } from "./places.js";
import { randomFrom } from "./random.js";
import { smaller } from "./shrink.js";
import { ajvRefusal, loadAjv, loadHyperjump, passesMetaschema } from "./validators.js";
import { baselineOf } from "./verdicts.js";

const JUDGES = { spec: { Hyperjump: loadHyperjump }, ajv: { Ajv: loadAjv } };

/** An id below a parked keyword is lost, and a schema may have been malformed where its metaschema didn't look. */
const BY_GUARD = /the result would (accept|refuse)|`#(\/[^`]*)?` would point at/;

async function upgraded(texts, options, format = "json") {
  const schemas = Object.entries(texts).map(([name, text]) => ({ name: uriOf(name), text, format }));
  const results = await upgrade(schemas, options).catch((error) => {
    if (!(error instanceof SchemaError)) throw error;
  });
  if (!results) return { outcome: "unusable" };
  const remarks = results.flatMap((result) => result.remarks);
  if (results[0].refused) return { outcome: "refused", remarks };
  return { remarks, texts: Object.fromEntries(Object.keys(texts).map((name, at) => [name, results[at].text])) };
}

const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v)]));

/** Only for resources and their definitions, which have the same names afterwards. */
function uriAfter(uri, files, dialect) {
  const [, base, name] = /^(.*)#\/(?:definitions|\$defs)\/([^/]*)$/.exec(uri) ?? [];
  const known = new Set(linkedPlaces(files, dialect).flatMap(({ uris }) => uris));
  if (uri.endsWith("#")) return known.has(uri) ? uri : undefined;
  return (name === undefined ? [] : [uri, `${base}#/$defs/${name}`]).find((one) => known.has(one));
}

/** Entered from outside, Ajv may miss an embedded resource, and takes a definition for the root of a recursion. */
function isSoundEntryForAjv(uri, files, dialect) {
  const places = linkedPlaces(files, dialect);
  const isInRoot = places.some(({ parent, base }) => !parent && uri.startsWith(`${base}#`));
  return isInRoot && (uri.endsWith("#") || !places.some(({ schema }) => "$recursiveRef" in schema));
}

async function faultOfVerdicts(before, after, { from, to, reading }, figures) {
  const judges = reading ? JUDGES[reading] : { ...JUDGES.spec, ...JUDGES.ajv };
  const { probes } = await baselineOf(before, from, []);
  // Hyperjump skips a `then` or an `else` that is a resource of a draft without `if`.
  const isSkipped = ({ keyword, dialect }) => /^(then|else)$/.test(keyword) && !dialect.keywords.has("if");
  if (from.keywords.has("if") && linkedPlaces(before, from).some(isSkipped)) return undefined;
  for (const { validator, uri, isObserved, instances, verdicts } of probes) {
    const place = !isObserved && validator in judges && uriAfter(uri, after, to);
    if (!place || (validator === "Ajv" && !isSoundEntryForAjv(uri, before, from))) continue;
    try {
      const accepts = await judges[validator](after, to)(place, false);
      const at = instances.findIndex((instance, index) => accepts(instance) !== verdicts[index]);
      if (at >= 0) return `verdict: ${validator} at ${uri} said ${verdicts[at]} of ${JSON.stringify(instances[at])}`;
    } catch (error) {
      return `load: ${validator} at ${uri} now throws ${error.message}`;
    }
    figures[`verdictsOf${validator}`] += instances.length;
    figures.probesWithBothVerdicts += Number(new Set(verdicts).size === 2);
  }
  return undefined;
}

async function faultOfLayout(files, after, options) {
  const random = randomFrom(JSON.stringify(files).length, 0);
  const { format, write, means } = random.pick(LAYOUTS);
  const written = mapValues(files, (value) => write(value, random));
  const { texts, remarks } = await upgraded(written, options, format);
  if (!texts) return `layout: as ${format} it is refused: ${remarks?.[0].message}`;
  const isKept = (name) => commentsIn(written[name]).every((comment) => texts[name].includes(comment));
  const name = Object.keys(texts).find((one) => !isKept(one) || !means(texts[one], after[one]));
  return name && `layout: this text:\n${written[name]}\n  becomes:\n${texts[name]}`;
}

async function faultOf(files, run, figures) {
  const { from, to, reading } = run;
  const options = { to: to.name, defaultDialect: from.name, ...(reading && { reading }) };
  const { outcome = "upgraded", texts, remarks } = await upgraded(mapValues(files, JSON.stringify), options);
  figures[outcome]++;
  // The guards are a last resort: the plan itself must keep the verdicts of a sound schema.
  const caught = remarks?.find(({ message }) => BY_GUARD.test(message));
  const isSound = async () => (await passesMetaschema(files, from)) && !(reading === "ajv" && ajvRefusal(files, from));
  // `compat` doesn't know that Ajv follows `$dynamicRef` in 2019-09, and refuses more than it must.
  const isFalseAlarm = from.name === "2019-09" && JSON.stringify(files).includes('"$dynamicRef"');
  if (caught && !isFalseAlarm && (await isSound())) return `guard: ${caught.pointer}: ${caught.message}`;
  if (!texts) return undefined;
  const after = mapValues(texts, JSON.parse);
  const say = (fault) => fault && `${fault}\n  becomes ${JSON.stringify(after)}`;
  if (JSON.stringify((await upgraded(texts, options)).texts) !== JSON.stringify(texts)) return say("second upgrade");
  if ((await passesMetaschema(files, from)) && !(await passesMetaschema(after, to))) return say("metaschema");
  const ofLayout = await faultOfLayout(files, after, options);
  // Hyperjump lets `contains` evaluate items in 2019-09 already, which that draft doesn't.
  if (ofLayout || remarks.some(({ message }) => message.startsWith("`contains` now stands"))) return say(ofLayout);
  return say(await faultOfVerdicts(files, after, run, figures));
}

const noFigures = () => ({
  upgraded: 0,
  refused: 0,
  unusable: 0,
  verdictsOfAjv: 0,
  verdictsOfHyperjump: 0,
  probesWithBothVerdicts: 0,
});

async function shrunk(files, run, fault) {
  const kindOf = (text) => text?.split(/[:\n]/)[0];
  for (const less of smaller(files, false)) {
    const found = Object.keys(less).length > 0 && (await faultOf(less, run, noFigures()));
    if (found && kindOf(found) === kindOf(fault)) return shrunk(less, run, found);
  }
  return `${JSON.stringify(files)}\n  ${fault}`;
}

/** Takes each case that isn't in the latest dialect to a later one, under a reading or none. */
export async function upgradeCampaign({ rules, seed, cases, onFailure }) {
  const caseAt = caseMaker(rules);
  const [figures, failures] = [noFigures(), []];
  for (let index = 0; index < cases; index++) {
    const { files, defaultDialect } = caseAt(seed, index);
    const random = randomFrom(seed, index, 1);
    const from = dialectOfUri(String(Object.values(files)[0]?.$schema ?? defaultDialect));
    const later = DIALECTS.filter(({ rank }) => rank > from?.rank);
    if (later.length === 0) continue;
    const run = { from, to: random.pick([...later, later.at(-1)]), reading: random.pick(["spec", "ajv", undefined]) };
    const fault = await faultOf(files, run, figures);
    if (!fault) continue;
    const how = `${from.name} to ${run.to.name}, reading ${run.reading ?? "unset"}`;
    failures.push(`case ${index} of seed ${seed}, ${how}: ${await shrunk(files, run, fault)}`);
    onFailure?.(failures.at(-1));
  }
  return { failures, figures };
}

async function faultOfDescription(schemas, figures) {
  const [older, newer] = [FORMATS["openapi-3.0"], FORMATS["openapi-3.1"]];
  const description = older.wrap(schemas);
  const options = { to: "openapi-3.1", reading: "ajv" };
  const { outcome = "upgraded", texts } = await upgraded({ "api.json": JSON.stringify(description) }, options);
  figures[outcome]++;
  if (!texts) return undefined;
  const result = JSON.parse(texts["api.json"]);
  const [fault] = await formatFaults(result);
  if (result.openapi !== "3.1.0" || (fault && (await formatFaults(description)).length === 0))
    return `it is no description of 3.1: ${fault}`;
  const [from, to] = [dialectNamed(older.draft), dialectNamed(newer.draft)];
  const [before, after] = [plainFrom(schemas, older), plainFrom(newer.unwrap(result), newer)];
  const places = linkedPlaces(before, from);
  for (const place of loops(places) ? [] : places.filter(({ parent }) => parent && !parent.parent)) {
    const instances = [null, ...instancesFor(place, randomFrom(places.length), 40)];
    const wanted = await verdictsOf(before, from, place.steps[1], instances);
    if (!wanted) continue;
    if (String(wanted) !== String(await verdictsOf(after, to, place.steps[1], instances)))
      return `${place.steps[1]} changes a verdict as ${JSON.stringify(newer.unwrap(result))}`;
    figures.verdictsOfAjv += instances.length;
    figures.probesWithBothVerdicts += Number(new Set(wanted).size === 2);
  }
  return undefined;
}

/** Writes each case as a description of OpenAPI 3.0, and takes that to 3.1. */
export async function openApiCampaign({ rules, seed, cases, onFailure }) {
  const caseAt = caseMaker(rules);
  const [figures, failures] = [noFigures(), []];
  for (let index = 0; index < cases; index++) {
    const [plain] = Object.values(caseAt(seed, index).files);
    const schemas = schemasFrom(plain, FORMATS["openapi-3.0"], randomFrom(seed, index));
    const fault = await faultOfDescription(schemas, figures);
    if (!fault) continue;
    failures.push(`description ${index} of seed ${seed}: ${JSON.stringify(schemas)}\n  ${fault}`);
    onFailure?.(failures.at(-1));
  }
  return { failures, figures };
}
