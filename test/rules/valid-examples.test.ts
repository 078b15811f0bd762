import { expect, test } from "vitest";
import { lint } from "../../src/index.js";

test("the first failing example stands for the rest of its list", async () => {
  const text = JSON.stringify({ type: "string", examples: ["a", 1, 2, 3], items: { const: 0, examples: [0, 1] } });
  const { findings } = await lint(text, { only: ["valid_examples"], defaultDialect: "draft-07" });
  expect(findings).toMatchObject([
    { pointer: "/examples/1", help: expect.stringContaining("3 of the 4 examples fail"), fixable: "unsafe" },
    { pointer: "/items/examples/1", help: expect.stringContaining("correct the example") },
  ]);
});
