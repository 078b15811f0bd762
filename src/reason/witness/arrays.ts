import { unknown } from "../answer.js";
import { among } from "../formula/formula.js";
import {
  candidate,
  conflictOf,
  denialsOf,
  factsOf,
  type Candidate,
  type Context,
  type Fact,
  type Knowledge,
  type Outcome,
} from "../search/outcome.js";
import { distinctValues } from "./distinct.js";
import { Layouts, type Layout } from "./layout.js";
import { Parts, type Demand } from "./parts.js";

function arrayOf(items: readonly Candidate[]): Candidate {
  return candidate(
    items.map(({ value }) => value),
    items.find(({ doubt }) => doubt)?.doubt,
  );
}

const filled = (layout: Layout, parts: Parts): Candidate => arrayOf(layout.map((demands) => parts.valueFor(demands)!));

function undecided(layout: Layout, parts: Parts, { place }: Fact): Candidate {
  const reason = "`uniqueItems` meets a keyword that asks for certain items";
  return candidate(filled(layout, parts).value, unknown("incomplete", reason, place));
}

function withDistinctItems(layout: Layout, layouts: Layouts, parts: Parts, unique: Fact): Outcome {
  const values = distinctValues(layout, parts);
  if (values) return arrayOf(values);
  const { counters, sizes, tail } = layouts;
  const tooFew = (items: Layout, cause: Fact | undefined): Outcome =>
    parts.conflict(unique, cause, ...new Set(items.flat().map(({ fact }) => fact)));
  if (counters.length === 0) return tooFew(layout, sizes.lower);
  // Another layout might do, unless even a part of what is asked has too few values.
  const bare = Array.from({ length: sizes.least }, (_, index) => layouts.demandsAt(index));
  if (!distinctValues(bare, parts)) return tooFew(bare, sizes.lower);
  for (const counter of tail === 0 ? counters.filter(({ side }) => side === 1) : []) {
    const counted = Array.from({ length: counter.limit }, () => [...layouts.demandsAt(0), counter]);
    if (!distinctValues(counted, parts)) return tooFew(counted, counter.fact);
  }
  return undecided(layout, parts, unique);
}

function withRepeatedItem(layout: Layout, layouts: Layouts, parts: Parts, repeat: Fact): Outcome {
  const { counters, sizes, tail } = layouts;
  let isComplete = true;
  for (let second = 1; second < Math.min(tail + 2, sizes.most); second++) {
    for (let first = 0; first < second; first++) {
      const shared = [...layouts.demandsAt(first), ...layouts.demandsAt(second)];
      for (const wish of [[], ...counters.map((counter) => [counter])]) {
        const twin = parts.valueFor([...shared, ...wish]);
        if (!twin) continue;
        const same: Demand[] = twin.doubt ? shared : [{ formula: among([twin.value]), fact: undefined }];
        const found = layouts.find(
          Array.from({ length: second + 1 }, (_, at) => (at === first || at === second ? same : [])),
        );
        if (found)
          return arrayOf(found.map((demands, at) => (at === first || at === second ? twin : parts.valueFor(demands)!)));
        isComplete &&= counters.length === 0;
      }
    }
  }
  return isComplete ? parts.conflict(repeat, sizes.lower, sizes.upper) : undecided(layout, parts, repeat);
}

export function buildArray(known: Knowledge, context: Context): Outcome {
  const parts = new Parts(context);
  const layouts = new Layouts(known, parts);
  const { least, most, lower, upper } = layouts.sizes;
  if (least > most) return conflictOf([lower, upper]);
  // Most conflicts lie in one counter, which is quicker to see and to explain alone.
  for (const counter of layouts.counters.filter(({ side, limit }) => side === 1 && limit > 0).toReversed()) {
    if (counter.from + counter.limit > most) return conflictOf([counter.fact, upper]);
    const own = new Parts(context);
    let index = counter.from;
    while (index <= layouts.tail && !own.valueFor([...layouts.demandsAt(index), counter])) index++;
    if (index > layouts.tail) return own.conflict(counter.fact);
  }
  const layout = layouts.find();
  if (!layout) return parts.conflict(lower, upper, ...layouts.counters.map(({ fact }) => fact));
  const [[unique], [repeat]] = [factsOf(known, "unique"), denialsOf(known, "unique")];
  if (unique) return withDistinctItems(layout, layouts, parts, unique);
  return repeat ? withRepeatedItem(layout, layouts, parts, repeat) : filled(layout, parts);
}
