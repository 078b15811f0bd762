import { expect } from "vitest";
import { ajvVerdicts, hyperjumpVerdicts } from "../support/validators.js";

export const DRAFT_04 = "http://json-schema.org/draft-04/schema#";
export const DRAFT_07 = "http://json-schema.org/draft-07/schema#";
export const DRAFT_2019 = "https://json-schema.org/draft/2019-09/schema";
export const DRAFT_2020 = "https://json-schema.org/draft/2020-12/schema";

/** Both bundles of a sandbox's schema must, alone, take and refuse these instances, and survive a second bundling. */
export async function expectVerdicts(box, args, { valid, invalid, byAjv = true }) {
  const instances = [...valid, ...invalid];
  const expected = instances.map((_, at) => at < valid.length);
  const bundles = [];
  for (const flags of [[], ["-w"]]) {
    const { code, stdout, stderr } = await box.run(["bundle", ...[args].flat(), ...flags]);
    expect(code, stderr).toBe(0);
    expect(stdout).not.toContain(box.root);
    expect(await hyperjumpVerdicts(JSON.parse(stdout), undefined, instances), stdout).toEqual(expected);
    if (byAjv || flags.length > 0) expect(ajvVerdicts(JSON.parse(stdout), "", instances), stdout).toEqual(expected);
    expect((await box.run(["bundle", "-", ...flags], { stdin: stdout })).stdout).toBe(stdout);
    bundles.push({ schema: JSON.parse(stdout), text: stdout, stderr });
  }
  return bundles;
}
