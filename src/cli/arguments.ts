import parse from "yargs-parser";
import { usageProblem } from "../diagnostic/index.js";
import { code, didYouMean, listed } from "../text/index.js";

export interface Flag {
  describe: string;
  short?: string;
  /** What help calls its value. A flag without one is a switch. */
  value?: string;
  repeats?: boolean;
  allowsEmpty?: boolean;
  choices?: readonly string[];
}

/** By long name. */
export type Flags = Readonly<Record<string, Flag>>;

type Item<F> = F extends { choices: readonly (infer Choice)[] } ? Choice : string;
type Value<F> = F extends { repeats: true } ? Item<F>[] : F extends { value: string } ? Item<F> | undefined : boolean;

export type Arguments<F extends Flags> = { [Name in keyof F]: Value<F[Name]> } & { inputs: string[] };

const textOf = (value: unknown): string => (typeof value === "boolean" ? "" : String(value).replace(/\0$/, ""));

/** Gives each short flag a word of its own, and its value too: `-jox` is `-j -o x`. */
export function separated(argv: readonly string[], flags: Flags): string[] {
  const byWord = new Map<string, Flag>();
  for (const [name, flag] of Object.entries(flags))
    byWord.set(`--${name}`, flag).set(`-${flag.short ?? `-${name}`}`, flag);
  // The parser takes a value that starts with a dash, as in `-e -schema.json`, only after `=`.
  const pair = (flag: string, value: string): string[] => (/^-./.test(value) ? [`${flag}=${value}`] : [flag, value]);
  const words: string[] = [];
  const early = beforeSeparator(argv);
  for (const word of early) {
    const last = words.at(-1) ?? "";
    if (byWord.get(last)?.value && !byWord.has(word) && !word.startsWith("--")) words.push(...pair(words.pop()!, word));
    else if (/^-[a-z]./i.test(word)) {
      const [, letters = "", tail = ""] = /^-([a-z]+)([^]*)$/i.exec(word)!;
      const shorts = Array.from(letters, (letter) => `-${letter}`);
      const valued = shorts.findIndex((short) => byWord.get(short)?.value);
      const value = valued < 0 ? "" : word.slice(valued + 2).replace(/^=/, "");
      if (value) words.push(...shorts.slice(0, valued), ...pair(shorts[valued]!, value));
      else words.push(...(tail ? [word] : shorts));
    } else words.push(word);
  }
  return [...words, ...argv.slice(early.length)];
}

function tokenise(argv: readonly string[], flags: Flags): Record<string, unknown> & { _: unknown[] } {
  const entries = Object.entries(flags);
  const valued = entries.filter(([, flag]) => flag.value).map(([name]) => name);
  // The parser would take a file named `true` for the value of the switch before it, and answers a missing value
  // with "". So such words are marked with a NUL, which no real argument holds.
  const words = argv.map((word) => (/^(true|false|)$/.test(word) ? `${word}\0` : word));
  return parse(words, {
    alias: Object.fromEntries(entries.flatMap(([name, { short }]) => (short ? [[name, short]] : []))),
    string: valued,
    boolean: entries.filter(([, flag]) => !flag.value).map(([name]) => name),
    configuration: {
      "boolean-negation": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "strip-aliased": true,
    },
  });
}

function checkNames(given: readonly string[], argv: readonly string[], flags: Flags): void {
  const names = Object.keys(flags).map((name) => `--${name}`);
  // `-fix` would read as three short flags.
  const halved = argv.find((word) => word.length > 3 && names.includes(`-${word}`));
  if (halved) throw usageProblem(`unknown flag ${code(halved)}`, `did you mean ${code(`-${halved}`)}?`);
  const valued = argv.map((word) => /^--([^=]+)=(?!true$|false$)/.exec(word)?.[1] ?? "");
  const overfed = valued.find((name) => Object.hasOwn(flags, name) && !flags[name]!.value);
  if (overfed) throw usageProblem(`${code(`--${overfed}`)} takes no value`);
  const unknown = given.find((name) => !Object.hasOwn(flags, name));
  if (unknown === undefined) return;
  const written = unknown.length === 1 && !argv.includes(`--${unknown}`) ? `-${unknown}` : `--${unknown}`;
  const begun = unknown.length > 2 ? names.find((name) => name.startsWith(written)) : undefined;
  const help = begun ? `did you mean ${code(begun)}?` : unknown.length > 1 && didYouMean(written, names);
  throw usageProblem(`unknown flag ${code(written)}`, help || "`--help` lists the flags");
}

function valuesOf(name: string, flag: Flag, given: unknown): string[] {
  const words = [given ?? []].flat();
  const values = words.map(textOf);
  const isMissing = flag.allowsEmpty ? words.includes("") : values.includes("");
  if (isMissing) throw usageProblem(`${code(`--${name}`)} needs a value`, `write ${code(`--${name} ${flag.value}`)}`);
  for (const value of values) {
    if (!flag.choices || flag.choices.includes(value)) continue;
    const help = didYouMean(value, flag.choices) ?? `use ${listed(flag.choices.map(code), "or", Infinity)}`;
    throw usageProblem(`${code(`--${name}`)} can't be ${code(value)}`, help);
  }
  return values;
}

/** Reads what follows a command's name. Of a flag that doesn't repeat, the last value counts. */
export function parseArguments<F extends Flags>(argv: readonly string[], flags: F): Arguments<F> {
  const { _: inputs, ...given } = tokenise(separated(argv, flags), flags);
  checkNames(Object.keys(given), beforeSeparator(argv), flags);
  const entries = Object.entries(flags).map(([name, flag]) => {
    if (!flag.value) return [name, [given[name]].flat().at(-1) === true];
    const values = valuesOf(name, flag, given[name]);
    return [name, flag.repeats ? values : values.at(-1)];
  });
  return { ...Object.fromEntries(entries), inputs: [inputs].flat().map(textOf) };
}

/** The words that may be flags. */
export function beforeSeparator(argv: readonly string[]): readonly string[] {
  return argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
}

export function wholeNumber(name: string, value: string, least: number, most: number): number {
  if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
  throw usageProblem(`${code(`--${name}`)} must be a whole number from ${least} to ${most}, not ${code(value)}`);
}
