// What the validators say about a case before its fixes, and whether they still say so afterwards.
import { instancesFor } from "./instances.js";
import { entryPointsOf, linkedPlaces, loops } from "./places.js";
import { randomFrom } from "./random.js";
import { ajvRefusal, loadAjv, loadHyperjump, passesMetaschema } from "./validators.js";

const LOADERS = { Ajv: loadAjv, Hyperjump: loadHyperjump };
const INSTANCES = 80;
/** Hyperjump is far slower, so it gets at most this many that Ajv accepts, and as many that Ajv rejects. */
const HYPERJUMP_SHARE = 14;

async function verdictsOf(load, { uri, isObserved, instances }) {
  try {
    return { verdicts: instances.map(await load(uri, isObserved)) };
  } catch (error) {
    return { error };
  }
}

function balanced(instances, verdicts) {
  if (!verdicts) return instances.slice(0, 2 * HYPERJUMP_SHARE);
  const withVerdict = (wanted) => instances.filter((_, at) => verdicts[at] === wanted).slice(0, HYPERJUMP_SHARE);
  return [...withVerdict(true), ...withVerdict(false)];
}

/** The verdicts on the files, read in one dialect, at each entry point. `witnesses` are instances to try first. */
export async function baselineOf(files, dialect, witnesses) {
  const places = linkedPlaces(files, dialect);
  const isValid = await passesMetaschema(files, dialect);
  const roots = places.filter(({ parent }) => !parent);
  // One Ajv reads one dialect. Hyperjump refuses what fails its metaschema.
  const hasAjv = roots.every((root) => root.dialect === dialect) && dialect.rank > 3;
  const loaders = { Ajv: hasAjv && loadAjv(files, dialect), Hyperjump: isValid && loadHyperjump(files, dialect) };
  const probes = [];
  const failed = { Ajv: [], Hyperjump: [] };
  for (const { uri, place, isPublic } of loops(places) ? [] : entryPointsOf(places)) {
    const random = randomFrom(places.length, place.path.length);
    const all = [...witnesses, ...random.shuffled(instancesFor(place, random, INSTANCES))];
    for (const isObserved of isPublic && place.dialect.rank >= 19 ? [false, true] : [false]) {
      let instances = isObserved ? all.filter((instance) => typeof instance === "object" && instance !== null) : all;
      for (const [validator, load] of Object.entries(loaders)) {
        const probe = { validator, uri, isPublic, isObserved, instances };
        const { verdicts } = load ? await verdictsOf(load, probe) : {};
        if (verdicts) probes.push({ ...probe, verdicts, failedBefore: failed[validator].splice(0) });
        else if (load && validator === "Ajv") failed.Ajv.push(probe);
        instances = balanced(instances, verdicts);
      }
    }
  }
  const passes = (options) => isValid && hasAjv && !ajvRefusal(files, dialect, options);
  let isStrict;
  return { dialect, isValid, probes, isStrict: () => (isStrict ??= passes({ strict: true })) };
}

/** The ways in which the fixed files depart from a baseline. */
export async function* departuresFrom({ dialect, isValid, probes }, files) {
  if (isValid && !(await passesMetaschema(files, dialect))) {
    yield { kind: "metaschema", detail: `it no longer passes the metaschema of ${dialect.name}` };
  }
  const loaders = Object.fromEntries(Object.entries(LOADERS).map(([name, load]) => [name, load(files, dialect)]));
  const places = linkedPlaces(files, dialect);
  const entries = new Set(entryPointsOf(places).map(({ uri }) => uri));
  const references = new Set(places.flatMap((place) => place.references));
  for (const probe of probes) {
    const { validator, uri, isPublic, isObserved, instances } = probe;
    // Among files that refer to each other, Ajv's verdicts depend on what it was asked to compile earlier.
    for (const earlier of probe.failedBefore) await verdictsOf(loaders[validator], earlier);
    // The only reference to it went with dead code.
    if (!isPublic && !entries.has(uri) && !references.has(uri)) continue;
    const where = `${validator} (${dialect.name}), at ${uri}${isObserved ? " under `unevaluated*`" : ""},`;
    const { verdicts, error } = await verdictsOf(loaders[validator], probe);
    const facts = { validator, dialect, uri, isObserved };
    if (error) {
      yield { ...facts, kind: "load", error, detail: `${where} now throws: ${error.message}` };
      continue;
    }
    for (const [at, instance] of instances.entries()) {
      if (verdicts[at] === probe.verdicts[at]) continue;
      const detail = `${where} now ${verdicts[at] ? "accepts" : "rejects"} ${JSON.stringify(instance)}`;
      yield { ...facts, kind: "verdict", instance, accepts: verdicts[at], detail };
    }
  }
}
