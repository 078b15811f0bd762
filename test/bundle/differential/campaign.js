// Bundles random projects both ways, and holds each bundle to what Hyperjump says of the project in its plainest form.
import { bundle } from "../../../src/index.js";
import { dialectOfUri } from "../../../src/schema/index.js";
import { instancesFor } from "../../differential/instances.js";
import { placesOf, uriOf } from "../../differential/places.js";
import { randomFrom } from "../../differential/random.js";
import { loadAjv, loadHyperjump } from "../../differential/validators.js";
import { isKnown, plainFiles, randomProject } from "./projects.js";

async function verdictsOf(load, files, dialect, instances) {
  const check = await load(files, dialect)(uriOf("0"));
  return instances.map(check);
}

async function bundleIn(folder, files, withoutId) {
  const [entry, ...references] = files.map(({ name, text }) => ({ name: folder + name, text }));
  return (await bundle(entry, { references, withoutId })).text;
}

function hasInnerNames(schema) {
  const places = placesOf(schema, dialectOfUri(schema.$schema)).filter(isKnown);
  return places.some(({ parent, schema: { $ref = "#", ...others } }) => {
    return !$ref.startsWith("#") || (parent && ["id", "$id", "$anchor", "$schema"].some((key) => key in others));
  });
}

/** Throws what is wrong. */
async function trial(files, random, count) {
  const [{ dialect, places }] = files;
  const instances = instancesFor(places[0], random, 25);
  const expected = await verdictsOf(loadHyperjump, plainFiles(files), dialect, instances).catch(() => undefined);
  if (!expected) return count("unusable");
  if (new Set(expected).size > 1) count("withBothVerdicts");
  let byAjv;
  for (const withoutId of [false, true]) {
    const text = await bundleIn("one/place/", files, withoutId).catch((error) => error);
    if (text instanceof Error && /can't be upgraded/.test(text.message)) return count("refused");
    if (text instanceof Error) throw text;
    const fail = (fault) => {
      throw new Error(`${fault}${withoutId ? ", without ids" : ""}: ${JSON.stringify(JSON.parse(text))}`);
    };
    const schema = JSON.parse(text);
    const compare = (validator, wanted, verdicts) => {
      const at = wanted.findIndex((verdict, index) => verdict !== verdicts[index]);
      if (at >= 0) fail(`${validator} says ${verdicts[at]} to ${JSON.stringify(instances[at])}`);
      count(`verdictsOf${validator}`, wanted.length);
    };
    const verdictsBy = (load) =>
      verdictsOf(load, { 0: schema }, dialectOfUri(schema.$schema ?? dialect.uri), instances);
    count("bundles");
    if (text !== (await bundleIn("quite/another/place/", files, withoutId))) fail("it depends on the folder");
    const again = (await bundle(text, { withoutId })).text.split("\n");
    const changed = text.split("\n").findIndex((line, at) => line !== again[at]);
    if (changed >= 0)
      fail(`a second bundling turns ${text.split("\n")[changed].trim()} into ${again[changed]?.trim()}`);
    if (withoutId && schema.$schema && hasInnerNames(schema))
      fail("it has an inner id, or a reference that is no pointer");
    compare("Hyperjump", expected, await verdictsBy(loadHyperjump).catch((error) => fail(error.message)));

    // Ajv has its own reading of `nullable` and the like, so it is held to its verdicts on the other bundle.
    if (text.split('"$schema"').length !== 2 || (withoutId && !byAjv)) continue;
    const verdicts = await verdictsBy(loadAjv).catch((error) => {
      if (/resolve|Maximum call/.test(error.message)) fail(`Ajv: ${error.message}`);
    });
    if (byAjv) compare("Ajv", byAjv, verdicts ?? []);
    byAjv = verdicts;
  }
}

export async function campaign({ seed, cases, from = 0, mostFailures = 5 }) {
  const [figures, failures] = [{}, []];
  const count = (what, more = 1) => void (figures[what] = (figures[what] ?? 0) + more);
  for (let index = from; index < from + cases && failures.length < mostFailures; index++) {
    const random = randomFrom(seed, index);
    const files = randomProject(random);
    await trial(files, random, count).catch(({ message }) => {
      failures.push({ index, fault: message, files: Object.fromEntries(files.map(({ name, text }) => [name, text])) });
    });
  }
  return { figures, failures };
}
