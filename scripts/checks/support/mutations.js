import fc from "fast-check";

const PLAIN_VALUES = [null, true, 0, -1, 1.5, 70000, "", "text", [], ["text"], [1], {}, { other: 1 }];

/** The property names and the listed values that a schema mentions. */
function vocabularyOf(schema) {
  const [names, values] = [new Set(["other"]), new Set()];
  JSON.stringify(schema, (key, value) => {
    if (key === "properties" && value) for (const name of Object.keys(value)) names.add(name);
    if (key === "enum" && Array.isArray(value)) for (const item of value.slice(0, 5)) values.add(item);
    if (key === "const") values.add(value);
    return value;
  });
  return { names: [...names], values: values.size > 0 ? [...values] : PLAIN_VALUES };
}

const isContainer = (value) => typeof value === "object" && value !== null;

/** The way to every value in an instance. */
function pathsIn(value, path = [], paths = []) {
  paths.push(path);
  if (isContainer(value)) for (const key of Object.keys(value)) pathsIn(value[key], [...path, key], paths);
  return paths;
}

/** A copy in which `change` has replaced the value at `path`, or removed it by answering with nothing. */
function changedAt(value, path, change) {
  if (path.length === 0) return change(value);
  const entries = Object.entries(value)
    .map(([key, member]) => [key, key === path[0] ? changedAt(member, path.slice(1), change) : member])
    .filter(([, member]) => member !== undefined);
  return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
}

/** About `count` instances that each differ from one of `samples` in one place. They are the same in every run. */
export function mutationsOf(samples, schema, count) {
  const { names, values } = vocabularyOf(schema);
  const pick = (list) => fc.nat(list.length - 1).map((at) => list[at]);
  const anyValue = fc.oneof(pick(PLAIN_VALUES), pick(values));
  const grow =
    ([name, added]) =>
    (value) => {
      if (Array.isArray(value)) return [...value, added];
      return isContainer(value) ? { ...value, [name]: added } : [value];
    };
  const change = fc.oneof(
    fc.constant(() => undefined),
    anyValue.map((value) => () => value),
    fc.tuple(pick(names), anyValue).map(grow),
  );
  const numRuns = Math.ceil(count / samples.length);
  return samples.flatMap((sample, seed) => {
    const choices = fc.sample(fc.tuple(pick(pathsIn(sample)), change), { seed, numRuns, unbiased: true });
    return choices.map(([path, how]) => changedAt(sample, path, how) ?? null);
  });
}
