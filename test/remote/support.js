import { DRAFT_07, sandbox, schema } from "../support/cli.js";

export const PORT = { $schema: DRAFT_07, type: "integer", definitions: { name: { type: "string" } } };

/** A project whose `s.json` refers to each URL, with `http` as its configuration. */
export function referring(urls, http = {}) {
  const allOf = [urls].flat().map(($ref) => ({ $ref }));
  return sandbox({ "s.json": schema({ allOf }), "jsonschema.json": { http }, "80.json": "80", "word.json": '"a"' });
}

/** The text of `lint --http` on the references of a project. */
export async function lint(box, flags = [], options = {}) {
  const words = Array.isArray(flags) ? flags : flags.split(" ");
  const result = await box.run(["lint", "--http", "-o", "invalid_external_ref", ...words], options);
  return { code: result.code, text: result.stdout + result.stderr };
}

export const CLEAN = { code: 0, text: "" };
