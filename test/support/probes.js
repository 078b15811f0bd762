const PLAIN = [
  null,
  true,
  false,
  0,
  1,
  -1,
  1.5,
  7,
  "",
  "a",
  "ab",
  "abcdefghij",
  [],
  [1],
  ["a"],
  [1, 1],
  ["a", 1, null],
  {},
];

/** Instances near the boundaries that a schema's own numbers, names and values draw. */
export function probesFor(schema) {
  const scalars = [];
  const names = new Set(["other"]);
  JSON.stringify(schema, (key, value) => {
    if (typeof value === "number") scalars.push(value - 1, value - 0.5, value, value + 0.5, value + 1);
    if (key.endsWith("Length") && value < 50)
      scalars.push("x".repeat(Math.max(0, value - 1)), "x".repeat(value), "x".repeat(value + 1));
    if (key === "const") scalars.push(value);
    if (key === "enum" && Array.isArray(value)) scalars.push(...value);
    if (key === "required" && Array.isArray(value)) for (const name of value) names.add(name);
    if (/^(properties|dependen.*)$/.test(key) && value) for (const name of Object.keys(value)) names.add(name);
    return value;
  });
  const values = [...PLAIN, ...scalars];
  const all = (value) => Object.fromEntries([...names].map((name) => [name, value]));
  const declared = (value) => Object.fromEntries([...names].slice(1).map((name) => [name, value]));
  return values.flatMap((value) => [
    value,
    [value],
    [value, value, value],
    all(value),
    declared(value),
    ...[...names].map((name) => ({ [name]: value })),
  ]);
}
