// Each JSON file here was written by record.js from a release, and is never edited.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { findings, sandbox } from "../support/cli.js";
import { factsOf, FILES, typesOf } from "./observe.js";

const at = (name) => new URL(name, import.meta.url);

describe.each(fs.readdirSync(at(".")).filter((name) => name.endsWith(".json")))("the release in %s", (name) => {
  const { facts, types, written } = JSON.parse(fs.readFileSync(at(name), "utf8"));

  test("keeps its commands, flags, exit codes, report fields, rules and exports", async () => {
    const today = new Set(await factsOf(sandbox(FILES).run, library, at("../../package.json")));
    expect(facts.filter((fact) => !today.has(fact))).toEqual([]);
  });

  test("keeps its exported types", () => {
    expect(typesOf(at("../../src/index.ts"))).toEqual(expect.arrayContaining(types));
  });

  test("wrote a configuration and a baseline that still hold", async () => {
    const box = sandbox({ ...FILES, ...written });
    expect(await findings(box, "lint schemas")).toContain("schemas/two.yaml enum_to_const /properties/a/b~/enum");
    const outcome = await box.run("lint schemas --baseline baseline.json --report-unused --json");
    expect(outcome).toMatchObject({ code: 0, stderr: "", json: { errors: [] } });
  });
});
