import { expect, test } from "vitest";
import { Problem } from "../../src/diagnostic/index.js";
import { timebox } from "../../src/node/timebox.js";
import { selectSchemas } from "../../src/workspace/discovery/changed.js";
import { Planner } from "../../src/workspace/lint/plan.js";
import { lintSchemas } from "../../src/workspace/lint/run.js";
import { MemoryHost } from "../../src/workspace/memory-host.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { sandbox, schema } from "../support/cli.js";

async function lintAll(host, folder, request = {}) {
  const workspace = new Workspace(host, { folder, rules: { only: ["enum_to_const", "invalid_external_ref"] } });
  const planner = new Planner(workspace, []);
  const schemas = await selectSchemas({ inputs: [], changed: false }, workspace, []);
  const { results } = await lintSchemas(schemas, await planner.inputsFor(schemas.files), planner, request);
  return Object.fromEntries(results.map(({ name, diagnostics }) => [name, diagnostics.map(({ kind }) => kind.id)]));
}

function inMemory(files) {
  const host = new MemoryHost({ timebox });
  for (const [name, text] of Object.entries(files)) host.set(`memory:///${name}`, text);
  return host;
}

test("a project in memory has its configuration, ignore files and references", async () => {
  const host = inMemory({
    "jsonschema.json": '{ "ignore": ["old"] }',
    ".gitignore": "built.json",
    "built.json": schema({ enum: [1] }),
    "old/a.json": schema({ enum: [1] }),
    "s/a.json": schema({ allOf: [{ $ref: "../old/a.json" }, { $ref: "gone.json" }] }),
    "s/b.json": schema({ enum: [1] }),
  });
  expect(await lintAll(host, "memory:///")).toEqual({
    "s/a.json": ["invalid_external_ref"],
    "s/b.json": ["enum_to_const"],
  });
  await lintAll(host, "memory:///", { fix: "safe", writes: true });
  expect(JSON.parse(host.readText("memory:///s/b.json").text).const).toBe(1);
});

test("a bad configuration is a problem with a place", async () => {
  const failure = await lintAll(inMemory({ "jsonschema.json": '{\n"ignore": 1}' }), "memory:///").catch(
    (error) => error,
  );
  expect(failure).toBeInstanceOf(Problem);
  expect(failure).toMatchObject({ kind: "input", place: { uri: "memory:///jsonschema.json", line: 2 } });
});

test("unsaved buffers hide the files on disk until they are closed", async () => {
  const box = sandbox({ "a.json": schema({ enum: [1] }), "b.json": schema({ $ref: "new/c.json" }) });
  const host = new MemoryHost(box.host);
  host.set(box.uri("a.json"), schema({}));
  host.set(box.uri("new/c.json"), schema({}));
  expect(await lintAll(host, box.uri())).toEqual({ "a.json": [], "b.json": [], "new/c.json": [] });
  host.delete(box.uri("a.json"));
  host.delete(box.uri("new/c.json"));
  expect(await lintAll(host, box.uri())).toEqual({ "a.json": ["enum_to_const"], "b.json": ["invalid_external_ref"] });
});
