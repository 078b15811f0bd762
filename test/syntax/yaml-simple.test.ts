import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { withoutLoneCr } from "../../src/syntax/yaml/line-ends.js";
import { readFully } from "../../src/syntax/yaml/read.js";
import { readSimple } from "../../src/syntax/yaml/simple.js";
import { randomOf, randomYaml } from "./yaml-generate.js";

const ORDINARY = `# A schema
---
$schema: https://json-schema.org/draft/2020-12/schema#
description: |
  Two lines,

    one of them # deep
title: >-
  Folded
  text
$comment: A plain text that
  goes on - over :lines,

  "and" a\u00A0space
summary:
  Below its key
  too
x-omitted:
x-quoted:
  - 'it''s
    folded'
  - "one \\
    two\t

    three"
  -
  - >

    a\tb
${"  "}
    c
properties:
  "a b": { type: [string, "null"], 'x': {"y":1.0} } # why
  200:
    pattern: "^\\\\d\\u00e9"
    enum:
    - it's
    - 'it''s'

    # between
    - - -1.5e3
      - 0x1F
    - a: ~
      b: [
        TRUE,
        é 😀,
        ]
    -
      c: a:b
`;

/** Whether the quick reader took the text. If so, it must have found what the full one does. */
function isTaken(written) {
  const text = withoutLoneCr(written);
  const simple = readSimple(text);
  if (!simple) return false;
  const { roots, comments, message } = readFully(text);
  const [found, expected] = [
    { text, roots: [simple.root], comments: simple.comments, message: undefined },
    { text, roots, comments, message },
  ];
  if (!isDeepStrictEqual(found, expected)) expect(found).toStrictEqual(expected);
  return true;
}

test("ordinary YAML doesn't need the full reader", () => {
  const printed = stringify({ a: [{ b: "x: y", c: [] }, [1, null]], d: "one\ntwo\n" });
  expect([ORDINARY, ORDINARY.replaceAll("\n", "\r\n"), printed].map(isTaken)).toEqual([true, true, true]);
});

const SLIPS = [
  ..."\n\n  ::--#,[]{}'\"\\|>?&*!%.+0e\t\u00A0".split(""),
  ": ",
  "- ",
  " #",
  "\n  ",
  "\r\n",
  "...",
  "---",
  "<<",
  ".inf",
];

test("whatever the quick reader takes, the full one reads alike", () => {
  const random = randomOf(1);
  const rounds = 6000;
  let taken = 0;
  for (let round = 0; round < rounds; round++) {
    let text = random.chance(0.5) ? ORDINARY : randomYaml(random);
    for (let slips = random.below(4); slips > 0; slips--) {
      const at = random.below(text.length + 1);
      text =
        text.slice(0, at) +
        (random.chance(0.7) ? random.pick(SLIPS) : "") +
        text.slice(at + random.pick([0, 0, 1, 2, 9]));
    }
    taken += Number(isTaken(text));
  }
  expect(taken).toBeGreaterThan(rounds / 5);
});
