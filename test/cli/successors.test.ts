// A rule that is added later may report a fault that a project has already hidden under an older id.
import { expect, test } from "vitest";
import { sandbox, schema } from "../support/cli.js";

const FAULT = { type: "integer", minimum: 1, maximum: 9, multipleOf: 10, default: 5 };

test("the more specific rule reports the fault alone", async () => {
  const { stdout } = await sandbox({ "a.json": schema(FAULT) }).run("lint --preset bugs");
  expect(stdout.match(/\[\w+\]$/gm)).toEqual(["[unsatisfiable]"]);
});

test("an `x-lint-exclude` of the superseded rule hides its successor", async () => {
  const box = sandbox({ "a.json": schema({ ...FAULT, "x-lint-exclude": "valid_default" }) });
  expect(await box.run("lint --preset bugs")).toMatchObject({ code: 0, stdout: "" });
});

test("a baseline's entry for the superseded finding hides its successor, and no other fault", async () => {
  const box = sandbox({ "a.json": schema(FAULT) });
  await box.run("lint --preset bugs --exclude unsatisfiable --baseline known.json --update-baseline");
  expect(await box.run("lint --preset bugs --baseline known.json")).toMatchObject({ code: 0, stdout: "" });
  box.write("a.json", schema({ ...FAULT, definitions: { code: { type: "string", pattern: "^a$b" } } }));
  expect((await box.run("lint --preset bugs --baseline known.json")).stdout.match(/\[\w+\]$/gm)).toEqual([
    "[unsatisfiable]",
  ]);
});
