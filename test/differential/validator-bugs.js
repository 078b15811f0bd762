// The only changes of verdict that the test lets pass. Each is one where a validator was wrong before the fix.
import { familyOf, linkedPlaces } from "./places.js";
import { loadHyperjump } from "./validators.js";

const CONDITIONAL = /^(anyOf|oneOf|if|then|else|dependentSchemas|dependencies|contains)$/;

/**
 * Ajv miscounts what conditional keywords and recursive references evaluate: with a failed branch that has `items`,
 * `unevaluatedItems: false` passes any array. The engine keeps safe fixes away from the former where the run has an
 * `unevaluated*` that sees it. For the outside one that this test makes up, a fix may correct Ajv's verdict, though
 * never spoil it.
 */
async function correctsAjvsCount({ validator, isObserved, uri, dialect, instance, accepts }, before) {
  if (validator !== "Ajv" || !isObserved) return false;
  const places = linkedPlaces(before, dialect);
  const family = familyOf(places.filter(({ uris }) => uris.includes(uri)));
  const isConditional = family.some(({ schema }) => Object.keys(schema).some((key) => CONDITIONAL.test(key)));
  const leadsBack = (place) => place.targets.some((target) => family.includes(target));
  const isRecursive = family.some(leadsBack) && places.some((place) => !family.includes(place) && leadsBack(place));
  if (!isConditional && !isRecursive) return false;
  const bySpecification = loadHyperjump(before, dialect)(uri, true).then((check) => check(instance));
  return (await bySpecification.catch(() => undefined)) === accepts;
}

export async function isValidatorBug(departure, before) {
  return departure.kind === "verdict" && correctsAjvsCount(departure, before);
}
