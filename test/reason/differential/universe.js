// Every small instance over a few names and values. The random schemas speak of the same ones.
export const NAMES = ["a", "b", "ab"];

const NUMBERS = [-2, -1.5, -1, -0.5, 0, 0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 6];
const LETTERS = ["a", "b", "c"];

const listsOf = (members, length) =>
  length === 0 ? [[]] : listsOf(members, length - 1).flatMap((list) => members.map((member) => [...list, member]));

function objectsOf([name, ...others], members) {
  if (name === undefined) return [{}];
  return objectsOf(others, members).flatMap((rest) => [rest, ...members.map((one) => ({ [name]: one, ...rest }))]);
}

const TEXTS = [0, 1, 2, 3].flatMap((length) => listsOf(LETTERS, length)).map((letters) => letters.join(""));
const MEMBERS = [null, true, 0, 1, 1.5, "", "a", "b", [], [1], {}, { a: 1 }, { a: {} }];
const FEW_MEMBERS = [1, 2, "a"];

export const UNIVERSE = [
  null,
  true,
  false,
  ...NUMBERS,
  ...TEXTS,
  ...[0, 1, 2].flatMap((length) => listsOf(MEMBERS, length)),
  ...[3, 4].flatMap((length) => listsOf(FEW_MEMBERS, length)),
  ...objectsOf(["a", "b"], MEMBERS),
  ...objectsOf([...NAMES, "c"], FEW_MEMBERS),
];
