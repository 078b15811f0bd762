// Types don't reach a program in JavaScript, so what it hands us is checked against these shapes when it runs.
import { aType, closest, code, listed, quote } from "../text/index.js";

/** The call itself is wrong: an unknown rule or preset, a faulty custom rule. A faulty schema is a finding instead. */
export class OptionError extends TypeError {
  override readonly name = "OptionError";
}

/** Answers with the value, or throws an `OptionError` that calls it `name`. What is only doubtful goes into `notes`. */
export type Shape<T> = (value: unknown, name: string, notes: string[]) => T;

/** A shape for each key of `T`, so that an option can't be added to the type and left unchecked. */
export type Fields<T> = { readonly [Key in keyof T & string]: Shape<T[Key]> } & Record<keyof T & string, unknown>;

function shown(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return "a list";
  if (value === null || ["undefined", "number", "boolean"].includes(typeof value)) return code(String(value));
  const kind = typeof value === "object" ? Object.prototype.toString.call(value).slice(8, -1) : "Object";
  return kind === "Object" ? aType(typeof value) : `an instance of ${code(kind)}`;
}

/** As in "; did you mean `preset`?", or nothing. */
export function suggestion(word: unknown, candidates: Iterable<string>): string {
  const meant = typeof word === "string" ? closest(word, candidates) : undefined;
  return meant === undefined ? "" : `; did you mean ${code(meant)}?`;
}

export function wrongValue(name: string, wanted: string, value: unknown, hint = ""): OptionError {
  return new OptionError(`${code(name)} must be ${wanted}, not ${shown(value)}${hint}`);
}

/** `wanted` completes "… must be". */
export function satisfying<T>(wanted: string, test: (value: unknown) => boolean): Shape<T> {
  return (value, name) => {
    if (test(value)) return value as T;
    throw wrongValue(name, wanted, value);
  };
}

/** Not a list, a `Map` or a promise, whose contents would be passed over. */
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

export const aBoolean = satisfying<boolean>("`true` or `false`", (value) => typeof value === "boolean");
export const aString = satisfying<string>("a string", (value) => typeof value === "string");

export function aWholeNumber(least: number, most: number): Shape<number> {
  const fits = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
  return satisfying(`a whole number from ${least} to ${most}`, fits);
}

export function oneOf<const Choice extends string>(choices: readonly Choice[]): Shape<Choice> {
  return (value, name) => {
    if (choices.includes(value as Choice)) return value as Choice;
    throw wrongValue(name, listed(choices.map(code), "or", Infinity), value, suggestion(value, choices));
  };
}

/** A promise would count as `true`, so an `async` function is refused. */
export function aSyncFunction<F extends (...args: never[]) => unknown>(): Shape<F> {
  return (value, name) => {
    if (typeof value !== "function") throw wrongValue(name, "a function", value);
    if (Object.prototype.toString.call(value) === "[object AsyncFunction]") throw notSynchronous(name);
    return value as F;
  };
}

function notSynchronous(name: string): OptionError {
  return new OptionError(`${code(name)} must give its answer at once, not as a promise`);
}

/** What a caller's function answered, unless that is a promise. */
export function synchronous<T>(answer: T, name: string): T {
  if (!(answer instanceof Promise)) return answer;
  // Nobody waits for it, and its rejection must not end the process.
  answer.catch(() => {});
  throw notSynchronous(name);
}

/** `null` counts as left out. */
export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value, name, notes) => (value === undefined || value === null ? undefined : shape(value, name, notes));
}

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return (value, name, notes) => {
    if (!Array.isArray(value)) throw wrongValue(name, "a list", value);
    return Array.from(value, (member, at) => item(member, `${name}[${at}]`, notes));
  };
}

/** `shape` for the values that pass `test`, and `otherwise` for the rest. */
export function either<A, B>(test: (value: unknown) => boolean, shape: Shape<A>, otherwise: Shape<B>): Shape<A | B> {
  return (value, name, notes) => (test(value) ? shape : otherwise)(value, name, notes);
}

export const oneOrListOf = <T>(item: Shape<T>): Shape<T | T[]> => either(Array.isArray, listOf(item), item);

/** The options of a call have no name of their own, so that theirs stand alone in messages. */
const memberName = (name: string, key: string): string => (name === "" ? key : `${name}.${key}`);

/** An object with any keys. Those without a value are dropped. */
export function recordOf<T>(member: Shape<T>): Shape<Record<string, T>> {
  return (value, name, notes) => {
    if (!isRecord(value)) throw wrongValue(name, "an object", value);
    const given = Object.entries(value).filter(([, one]) => one !== undefined);
    return Object.fromEntries(given.map(([key, one]) => [key, member(one, memberName(name, key), notes)]));
  };
}

/** An object with these keys. Another key is no error, since a program that passes one has always run. */
export function objectOf<T>(fields: Fields<T>): Shape<T> {
  const shapes = Object.entries(fields as Record<string, Shape<unknown>>);
  return (value, name, notes) => {
    if (!isRecord(value)) throw wrongValue(name || "options", "an object", value);
    for (const key of Object.keys(value)) {
      if (Object.hasOwn(fields, key) || value[key] === undefined) continue;
      notes.push(`${code(memberName(name, key))} is unknown, and has no effect${suggestion(key, Object.keys(fields))}`);
    }
    const checked = shapes.map(([key, shape]) => [key, shape(value[key], memberName(name, key), notes)]);
    return Object.fromEntries(checked.filter(([, member]) => member !== undefined)) as T;
  };
}

/** Declares a function's options, all of which may be left out. Call the answer with what the caller gave. */
export function optionsOf<T>(fields: Fields<Required<T>>): (given: unknown, notes: string[]) => T {
  const entries = Object.entries(fields as Record<string, Shape<unknown>>);
  const shape = objectOf<Record<string, unknown>>(
    Object.fromEntries(entries.map(([key, one]) => [key, optional(one)])),
  );
  return (given, notes) => shape(given ?? {}, "", notes) as T;
}
