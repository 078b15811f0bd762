// A case is a few files and the ways to fix them. It grows from a rule's own examples, so a new rule needs nothing here.
import { parse } from "jsonc-parser";
import { PRESETS } from "../../src/rule/index.js";
import { anyDialectNamed, dialectOfUri, DIALECTS } from "../../src/schema/index.js";
import { jsonSyntax } from "../../src/syntax/index.js";
import { randomSchema } from "./keywords.js";
import { makeStrict, mutate, spoil, translated, wrapped } from "./mutations.js";
import { isObject, linkedPlaces, loops } from "./places.js";
import { randomFrom } from "./random.js";
import { addSecondFile, weave } from "./references.js";

const LOADABLE = DIALECTS.slice(1);

/** An example for an API description grows in the draft that its dialect builds on. See embedded.js. */
const draftOf = (name) => anyDialectNamed(name).base ?? anyDialectNamed(name);

function examplesOf(rule) {
  return Object.values(rule.examples).flatMap((example) => {
    const isSafe = example.fixed !== undefined && !example.unsafe;
    // A near miss is one mutation from a trap, but most cases should set the fix off.
    return [example.bad, example.good, ...(isSafe ? [example.bad, example.bad] : [])].flatMap((text) => {
      const value = text === undefined ? undefined : parse(text);
      if (!isObject(value)) return [];
      const repeatsKeys = jsonSyntax.parse(text).layout?.duplicateKeys.length > 0;
      return [{ ...example, rule, value, repeatsKeys, isSafe: isSafe && text === example.bad }];
    });
  });
}

function dialectFor({ rule, dialect, value }, random) {
  const declared = typeof value.$schema === "string" && dialectOfUri(value.$schema);
  if (declared) return declared;
  if (dialect && dialect !== "none" && (!random || random.chance(0.6))) return draftOf(dialect);
  if (!random) return draftOf(rule.dialects.at(-1));
  const own = LOADABLE.filter(({ name }) => rule.dialects.some((one) => draftOf(one).name === name));
  return own.length === 0 ? DIALECTS[0] : random.pick(random.chance(0.05) ? LOADABLE : own);
}

function grown(start, context) {
  const { random, dialect } = context;
  let root = random.chance(0.1) ? randomSchema({ ...context, depth: 2 }) : translated(start, dialect);
  if (!isObject(root)) root = start;
  const { $schema } = root;
  delete root.$schema;
  random.several(0, 3, () => mutate(root, context));
  for (let levels = random.pick([0, 0, 1, 1, 1, 2]); levels > 0; levels--) root = wrapped(root, context);
  if (random.chance(0.2)) mutate(root, context);
  if (random.chance(0.25)) makeStrict(root, dialect);
  return $schema === undefined ? root : { $schema, ...root };
}

function filesAround(root, name, others, context) {
  const { random } = context;
  const files = { [name]: root, ...structuredClone(others) };
  if (random.chance(0.12)) addSecondFile(files, context);
  if (random.chance(0.5)) random.several(1, 3, () => weave(files, context));
  if (random.chance(0.03)) spoil(root, context);
  return files;
}

/** How a file's dialect is known: by `$schema`, by a default, or only by its keywords. */
function declare(files, { random, dialect }) {
  const way = random.pick([...Array(6).fill("schema"), "default", "guess", "guess"]);
  if (way !== "schema") return way === "default" ? dialect.uri : undefined;
  for (const [name, value] of Object.entries(files)) {
    if (!isObject(value) || "$schema" in value) continue;
    const own = name === "other.json" && random.chance(0.25) ? random.pick(LOADABLE) : dialect;
    files[name] = { $schema: own.uri, ...(own === dialect ? value : translated(value, own)) };
  }
  return undefined;
}

/** Answers with the case of a seed and an index. The rules with fixes take turns, those with safe ones more often. */
export function caseMaker(rules, focus = rules) {
  const examples = new Map(rules.map((rule) => [rule, examplesOf(rule)]));
  const fixers = focus.filter((rule) => rule.fixes && examples.get(rule).length > 0);
  const safe = fixers.filter(({ fixes }) => fixes === "safe");
  const turns = [...safe, ...fixers, ...safe.filter(({ dialects }) => dialects.at(-1) !== "draft-03")];
  const stock = rules.flatMap((rule) => examples.get(rule)).filter(({ isSafe, value }) => isSafe && !value.$schema);
  const stocks = new Map(DIALECTS.map((d) => [d, stock.filter(({ rule }) => rule.dialects.includes(d.name))]));

  return (seed, index) => {
    const random = randomFrom(seed, index);
    const rule = turns[index % turns.length];
    // Each safe fix first gets its own example as it stands.
    const plain = index < safe.length ? examples.get(rule).find(({ isSafe }) => isSafe) : undefined;
    const example = plain ?? random.pick(examples.get(rule));
    const dialect = dialectFor(example, plain ? undefined : random);
    const { name = "schema.json", settings, repeatsKeys } = example;
    const others = Object.fromEntries(
      Object.entries(example.files ?? {}).map(([file, text]) => [file, parse(text) ?? {}]),
    );
    const presets = [random.pick(["sourcemeta", "sourcemeta", "recommended", "all"]), random.pick(PRESETS)];
    const selections = [{ only: [rule.id] }, ...[...new Set(presets)].map((preset) => ({ presets: [preset] }))];
    const runs = selections.map((selection) => ({ ...selection, fix: "safe" }));
    runs.push({ ...random.pick(selections), fix: "unsafe" });
    if (plain || dialect.rank === 3) {
      return { files: { [name]: example.value, ...others }, defaultDialect: dialect.uri, settings, repeatsKeys, runs };
    }

    const another = () => translated(structuredClone(random.pick(stocks.get(dialect))?.value ?? {}), dialect);
    const context = { random, dialect, depth: 1, example: another };
    for (let tries = 1; ; tries++) {
      const files = filesAround(grown(structuredClone(example.value), context), name, others, context);
      if (tries < 10 && loops(linkedPlaces(files, dialect))) continue;
      return { files, defaultDialect: declare(files, context), settings, repeatsKeys, runs };
    }
  };
}
