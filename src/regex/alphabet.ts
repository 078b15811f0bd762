import type { AST } from "./parse.js";

/** Stands for all characters. Those that read best in a message come first. */
export const ALPHABET =
  "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-_./:!\"#$%&'()*+,;<=>?@[\\]^`{|}~ \t\n\ré中";

/** One bit for each character of the alphabet. */
export type Characters = bigint;

export type Consumer = AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass;

const MOST_REMEMBERED = 2000;
const classes = new Map<string, Characters>();

function bitOf(character: string): Characters {
  const at = ALPHABET.indexOf(character);
  return at < 0 ? 0n : 1n << BigInt(at);
}

export function charactersOf(element: Consumer, flags: string): Characters {
  if (element.type === "Character") return bitOf(String.fromCodePoint(element.value));
  const key = `${flags}/${element.raw}`;
  let characters = classes.get(key);
  if (characters !== undefined) return characters;
  // A single class has nothing to backtrack over, so it is safe to run.
  characters = (ALPHABET.match(new RegExp(element.raw, `${flags}g`)) ?? ([] as string[])).reduce(
    (all, one) => all | bitOf(one),
    0n,
  );
  if (classes.size >= MOST_REMEMBERED) classes.clear();
  classes.set(key, characters);
  return characters;
}

/** The set of only the first of the characters. */
export const firstOf = (characters: Characters): Characters => characters & -characters;

export function textOf(sets: readonly Characters[]): string {
  return sets.map((characters) => (characters ? ALPHABET[firstOf(characters).toString(2).length - 1] : "")).join("");
}

export function eachCharacter(): Characters[] {
  return Array.from(ALPHABET, bitOf);
}
