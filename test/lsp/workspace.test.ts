import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { rule, sandbox, schema } from "../support/cli.js";
import { connect, eventually, TestClient } from "../support/lsp.js";

const SLIP = schema({ type: "string", minLenght: 3 });
const TARGET = schema({ definitions: { name: { type: "string" } } });
const referrer = (address) => schema({ not: { $ref: `${address}#/definitions/name` } });
const QUIET = { lint: { exclude: ["misspelt_keyword"] } };
const WATCHING = { capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } } };

describe.each([
  ["the client watches", WATCHING],
  ["the server watches", {}],
])("changes on disk, when %s", (_, params) => {
  async function start(files, name) {
    const box = sandbox(files);
    const client = await connect(box, [name], params);
    async function after(changed, change, codes) {
      change();
      if (params === WATCHING)
        client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: box.uri(changed), type: 2 }] });
      await eventually(() => expect(client.pushed(name)).toEqual(codes));
    }
    const write = (changed, content, codes) => after(changed, () => box.write(changed, content), codes);
    const remove = (changed, codes) => after(changed, () => fs.rmSync(box.path(changed), { recursive: true }), codes);
    await eventually(() => expect(client.pushed(name)).toBeDefined());
    expect(client.sent("client/registerCapability")).toHaveLength(params === WATCHING ? 1 : 0);
    return { write, remove };
  }

  test("reach the schemas that refer to a file or into a folder", async () => {
    const { write, remove } = await start({ "a.json": referrer("sub/target.json") }, "a.json");
    await write("sub/target.json", TARGET, []);
    await write("sub/target.json", schema({}), ["invalid_external_ref"]);
    await write("sub/target.json", TARGET, []);
    await remove("sub", ["invalid_external_ref"]);
    await write("sub/target.json", TARGET, []);
  });

  test("reach a data file from its schema", async () => {
    const { write } = await start({ "s.json": schema({}), "a.json": { $schema: "s.json" } }, "a.json");
    await write("s.json", schema({ required: ["a"] }), ["required"]);
  });

  test("of a configuration, a custom rule and .gitignore count at once", async () => {
    const { write, remove } = await start({ "a.json": SLIP, "rules/r.json": rule("ours", {}) }, "a.json");
    await write("jsonschema.json", { lint: { ...QUIET.lint, rules: ["rules/r.json"] } }, []);
    await write("rules/r.json", rule("ours", { required: ["title"] }), ["ours"]);
    await remove("jsonschema.json", ["misspelt_keyword"]);
    await write(".gitignore", "a.json\n", []);
  });
});

describe("a faulty configuration", () => {
  test("is shown once and marked, stops fixing on save, and leaves other configurations alone", async () => {
    const box = sandbox({
      "jsonschema.json": QUIET,
      "a.json": SLIP,
      "sub/jsonschema.json": { lint: { preset: "bgus" } },
    });
    box.write("sub/b.json", schema({ type: ["string"] }));
    const client = await connect(box, ["a.json", "sub/b.json"]);
    await eventually(() => expect(client.pushed("sub/jsonschema.json")).toEqual(["invalid_configuration"]));
    expect([client.pushed("a.json"), client.pushed("sub/b.json")]).toEqual([[], ["single_type_array"]]);
    expect(await client.actions("sub/b.json", "", { only: ["source.fixAll"] })).toEqual([]);
    box.write("sub/jsonschema.json", { lint: { preset: "bugs" } });
    await eventually(() =>
      expect([client.pushed("sub/b.json"), client.pushed("sub/jsonschema.json")]).toEqual([[], []]),
    );
    expect(client.sent("window/showMessage")[0]).toEqual({
      type: 1,
      message: expect.stringContaining("sub/jsonschema.json:3:"),
    });
  });

  test("is followed until the file that it names is there", async () => {
    const box = sandbox({ "jsonschema.json": { lint: { baseline: "baseline.json" } }, "a.json": SLIP });
    const client = await connect(box, ["a.json"]);
    await eventually(() =>
      expect(client.sent("window/showMessage")).toMatchObject([{ message: expect.stringContaining("baseline.json") }]),
    );
    await box.run("lint --update-baseline");
    await eventually(() => expect(client.pushed("a.json")).toEqual([]));
  });
});

describe("settings", () => {
  const files = { "a.json": schema({ type: ["string"] }) };

  test("come with a notification, and a wrong one is shown", async () => {
    const client = await connect(sandbox(files), ["a.json"], { initializationOptions: { preset: "bugs" } });
    expect(await client.codes("a.json")).toEqual([]);
    client.notify("workspace/didChangeConfiguration", {
      settings: { jsonschema: { preset: ["recommended"], http: "yes" } },
    });
    await eventually(() => expect(client.pushed("a.json")).toEqual(["single_type_array"]));
    expect(client.sent("window/showMessage")[0].message).toContain("`http` must be `true` or `false`");
  });

  test("count even if the client answers too late for the first findings", async () => {
    const client = new TestClient(sandbox(files));
    client.answers["workspace/configuration"] = async () => {
      await eventually(() => expect(client.pushed("a.json")).toEqual(["single_type_array"]));
      return [{ preset: "bugs" }, null];
    };
    (await client.initialize({ capabilities: { workspace: { configuration: true } } })).open("a.json");
    await eventually(() => expect(client.pushed("a.json")).toEqual([]));
  });

  test("are asked for, for each folder", async () => {
    const box = sandbox({ "one/a.json": files["a.json"], "two/a.json": files["a.json"] });
    const client = new TestClient(box);
    client.answers["workspace/configuration"] = ({ items }) =>
      items.map(({ scopeUri }) => (scopeUri === box.uri("one") ? { preset: "bugs" } : null));
    await client.initialize({
      workspaceFolders: ["one", "two"].map((name) => ({ name, uri: box.uri(name) })),
      capabilities: { workspace: { configuration: true } },
    });
    expect([await client.codes("one/a.json"), await client.codes("two/a.json")]).toEqual([[], ["single_type_array"]]);
  });
});

describe("folders and URIs", () => {
  test("each folder has its own configuration, and a renaming reaches the ones that are added", async () => {
    const box = sandbox({
      "one/jsonschema.json": QUIET,
      "one/a.json": SLIP,
      "one/target.json": TARGET,
      "two/a.json": SLIP,
    });
    box.write("two/b.json", referrer("../one/target.json"));
    const [one, two] = ["one", "two"].map((name) => ({ name, uri: box.uri(name) }));
    const client = await connect(box, ["one/a.json", "two/a.json", "one/target.json"], {
      rootUri: null,
      workspaceFolders: [one],
    });
    const renamed = async () =>
      Object.keys(client.textsAfter(await client.ask("rename", "one/target.json", '"na|me"', { newName: "x" })));
    client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [two], removed: [] } });
    expect([await client.codes("one/a.json"), await client.codes("two/a.json")]).toEqual([[], ["misspelt_keyword"]]);
    expect(await renamed()).toEqual(["one/target.json", "two/b.json"]);
    client.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [two] } });
    expect(await renamed()).toEqual(["one/target.json"]);
  });

  test("without a folder, a file has its configuration and its neighbours", async () => {
    const box = sandbox({
      "jsonschema.json": QUIET,
      "a.json": SLIP,
      "b.json": referrer("a.json"),
      "data.json": { minLenght: 1, name: "a" },
    });
    const client = await connect(box, ["a.json", "b.json", "data.json"], { rootUri: null });
    expect(await Promise.all(["a.json", "b.json", "data.json"].map(client.codes))).toEqual([
      [],
      ["invalid_external_ref"],
      [],
    ]);
  });

  test("an untitled buffer is linted and fixed in its language, or checked as data", async () => {
    const client = await connect(sandbox({ "s.json": schema({ required: ["a"] }) }));
    client.open("untitled:Untitled-1", "", "yaml");
    client.open("untitled:Untitled-2", `{ "$schema": "./s.json" }`, "json");
    expect(await client.codes("untitled:Untitled-1")).toEqual([]);
    client.change("untitled:Untitled-1", `$schema: http://json-schema.org/draft-07/schema#\nminLenght: 3\n`);
    const [fix] = await client.actions("untitled:Untitled-1", "Lenght");
    expect(client.textsAfter(fix.edit)).toEqual({ "untitled:Untitled-1": expect.stringContaining("\nminLength: 3\n") });
    expect(await client.codes("untitled:Untitled-2")).toEqual(["required"]);
  });

  test("Windows URIs are one file however they are spelt, and are answered as they came", async () => {
    const [target, other] = ["file:///c%3A/My%20Work/t%C3%A4rget.json", "file:///C:/My%20Work/sub/b.json"];
    const client = await connect(sandbox(), [], { rootUri: "file:///c%3A/My%20Work" });
    client.open(target, TARGET);
    client.open(other, referrer("../tärget.json"));
    await eventually(() => expect([client.pushed(target), client.pushed(other)]).toEqual([[], []]));
    expect(await client.ask("definition", other, "#/def|")).toMatchObject([{ uri: target }]);
    expect(Object.keys(client.textsAfter(await client.ask("rename", other, "/na|me", { newName: "x" })))).toEqual([
      target,
      other,
    ]);
  });

  test("a folder behind a link is answered by the link's name", async () => {
    const box = sandbox({ "real/target.json": TARGET, "real/a [1].json": referrer("target.json") });
    fs.symlinkSync("real", box.path("link"));
    const client = await connect(box, ["link/target.json"], { rootUri: `${box.uri("link")}/` });
    const texts = client.textsAfter(await client.ask("rename", "link/target.json", '"na|me"', { newName: "x" }));
    expect(Object.keys(texts)).toEqual(["link/target.json", "link/a [1].json"]);
  });
});
