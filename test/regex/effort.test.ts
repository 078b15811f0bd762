import { expect, test } from "vitest";
import { quickTestOf } from "../../src/regex/effort.js";

const many = (text, count = 60) => `${text.repeat(count)}!`;

test.each([
  ["^[a-z]+(-[a-z]+)*$", many("ab-", 10_000)],
  ["^([0-9a-f]{2})+$", many("0f", 1000)],
  ["^(?!-)([a-z-]{1,63}\\.)+[a-z]{2,}$", "www.example.com"],
  ["(\\p{L}/)+", many("𝒜/")],
  ["^(a+)+$", "aaaa!"],
])("%s is sure to be quick", (pattern, text) => expect(quickTestOf(pattern)(text)).toBe(true));

test.each([
  ["^(a+)+$", many("a")],
  ["^(a|a)*$", many("a")],
  ["^(é|[^x])*$", many("é")],
  ["^(𝒜|.)*$", many("𝒜")],
  ["^(a(|))*$", many("a")],
  ["^(a*)*$", many("a")],
  ["^(a?){40}a{40}$", many("a", 40)],
  ["^(?=(a+)+$)", many("a")],
  ["(a)*b", many("a", 100_000)],
  ["^(a)*(a)*(a)*(a)*$", many("a", 1000)],
  ["(?<=(a+)+)b", many("a")],
  ["^(a+)\\1+$", many("a")],
])("%s may be slow", (pattern, text) => expect(quickTestOf(pattern)(text)).toBe(false));
