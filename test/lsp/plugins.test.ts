import { describe, expect, test } from "vitest";
import { sandbox, schema } from "../support/cli.js";
import { eventually, TestClient } from "../support/lsp.js";

const HOUSE = `import { rename } from "jsonschema-tidy/kit";
const ports = (instances: any[]) => instances.filter(({ value }) => value.port);
export default {
  rules: [{
    id: "house/note",
    summary: "Write notes as comments.",
    keywords: ["x-note"],
    check: () => [{ at: ["x-note"], message: "old", fix: { safety: "safe", edits: [rename(["x-note"], "$comment")] } }],
  }],
  formats: { ticket: (text: string) => text.startsWith("OPS-") },
  dataChecks: [{
    id: "house/port",
    summary: "No two services share a port.",
    check: (instances: any[]) => ports(instances)
      .filter(({ value }, at, all) => all.findIndex((one) => one.value.port === value.port) < at)
      .map((instance) => ({ instance, at: ["port"], message: "taken" })),
  }],
};`;

async function start(files, open) {
  const configuration = { plugins: ["./house.ts"], check: { formatAssertion: true } };
  const box = sandbox({ "house.ts": HOUSE, "jsonschema.json": configuration, ...files });
  const client = await new TestClient(box, { args: [] }).initialize({ initializationOptions: { trusted: true } });
  client.open(open);
  return { box, client };
}

describe("a plugin in a trusted workspace", () => {
  test("has its rules explained, fixed and suppressed like ours", async () => {
    const { box, client } = await start({ "a.json": schema({ "x-note": "Ours" }) }, "a.json");
    expect(await client.codes("a.json")).toEqual(["house/note"]);
    expect((await client.ask("hover", "a.json", "x-|note")).contents.value).toContain("Write notes as comments.");
    const [fix, suppression, all] = (await client.actions("a.json", "x-note")).map(
      ({ edit }) => client.textsAfter(edit)["a.json"],
    );
    expect([fix, all]).toEqual(Array(2).fill(box.read("a.json").replace("x-note", "$comment")));
    client.change("a.json", suppression);
    expect(await client.codes("a.json")).toEqual([]);
  });

  test("has its formats asserted", async () => {
    const files = { "s.json": schema({ properties: { a: { format: "ticket" } } }) };
    const { client } = await start({ ...files, "a.json": { $schema: "s.json", a: "17" } }, "a.json");
    expect(await client.codes("a.json")).toEqual(["format"]);
  });

  test("checks a data file together with the folder's others, and is reloaded without a schema too", async () => {
    const { box, client } = await start({ "a.yaml": "port: 80\n", "b.yaml": "port: 80\n" }, "b.yaml");
    const becomes = (codes) => eventually(() => expect(client.pushed("b.yaml")).toEqual(codes));
    await becomes(["house/port"]);
    client.open("a.yaml");
    expect(await client.codes("a.yaml")).toEqual([]);
    client.change("a.yaml", "port: 81\n");
    await becomes([]);
    box.write("aa.yaml", "port: 80\n");
    await becomes(["house/port"]);
    box.write("house.ts", HOUSE.replace("house/port", "house/other"));
    await becomes(["house/other"]);
  });
});
