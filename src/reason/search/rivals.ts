// Which branches of a `oneOf` can pass together. Tags keep that from being a question for each pair.
import { equalityKey } from "../../json/index.js";
import { all, any, type Formula } from "../formula/formula.js";
import { kindOf, mayPass, OBJECT } from "../formula/kinds.js";
import { conjunctsOf, listOf, tagNamesOf, tagOf } from "../formula/tags.js";
import { factsOf, type Context, type Fact, type Knowledge } from "./outcome.js";

interface Tags {
  /** For each part, the keys of the values that it allows, if it lists them. */
  keys: (readonly string[] | undefined)[];
  /** The fact that requires the tag, where the parts themselves don't. */
  reliesOn: Fact | undefined;
}

function bestTags(parts: readonly Formula[][], known: Knowledge): Tags {
  const own = parts.map((conjuncts) => listOf(conjuncts)?.filter((value) => kindOf(value) === known.kind));
  const options: Tags[] = [{ keys: own.map((values) => values?.map(equalityKey)), reliesOn: undefined }];
  for (const name of known.kind === OBJECT ? tagNamesOf(parts) : []) {
    const reliesOn = factsOf(known, "required").find(({ formula }) => formula.names.has(name));
    const requires = (part: Formula): boolean => part.is === "required" && part.names.has(name);
    const keys = parts.map((conjuncts) => (reliesOn || conjuncts.some(requires) ? tagOf(conjuncts, name) : undefined));
    options.push({ keys, reliesOn });
  }
  const variety = ({ keys }: Tags): number => new Set(keys.map((list) => list?.[0])).size;
  return options.reduce((best, option) => (variety(option) > variety(best) ? option : best));
}

/** The ways in which two of the parts hold, one for each first part. */
export function waysToPassTwo(
  every: readonly Formula[],
  known: Knowledge,
  { effort }: Context,
): { ways: Formula[]; reliesOn: Fact | undefined } {
  const parts = every.filter((part) => mayPass(part) & known.kind);
  const { keys, reliesOn } = bestTags(parts.map(conjunctsOf), known);
  const untagged: Formula[] = [];
  const byKey = new Map<string, Formula[]>();
  const ways: Formula[] = [];
  parts.forEach((part, at) => {
    const sharing = keys[at]?.flatMap((key) => byKey.get(key) ?? []);
    const rivals = sharing ? [...untagged, ...sharing] : parts.slice(0, at);
    effort.spend(1 + (rivals.length >> 3));
    if (rivals.length > 0) ways.push(all([part, any([...new Set(rivals)])]));
    if (!sharing) untagged.push(part);
    for (const key of new Set(keys[at])) byKey.set(key, [...(byKey.get(key) ?? []), part]);
  });
  return { ways, reliesOn };
}
