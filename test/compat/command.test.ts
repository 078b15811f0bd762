import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { compat, OptionError, SchemaError } from "../../src/index.js";
import { sandbox, schema } from "../support/cli.js";

const [WIDE, NARROW] = [schema({ enum: ["a", "b"] }), schema({ enum: ["a"] })];
const ENV = { env: { PATH: process.env.PATH } };

const verdictsOf = (box, { json }) =>
  Object.fromEntries(json.schemas.map(({ path: file, verdict }) => [path.relative(box.root, file), verdict]));

describe("two files", () => {
  test("the JSON report has the place and the witness, with exact numbers", async () => {
    const box = sandbox({ "old.json": '{"enum": [1, 9007199254740993]}', "new.yaml": "title: A\nenum: [1]\n" });
    const { code, json, stdout } = await box.run("compat old.json new.yaml --json");
    expect(code).toBe(2);
    expect(json).toMatchObject({
      valid: false,
      schemas: [
        {
          path: box.path("new.yaml"),
          verdict: "breaking",
          changes: [{ id: "values_changed", severity: "error", schemaLocation: ["enum"], position: [2, 1, 2, 9] }],
        },
      ],
    });
    expect(stdout).toContain('"witness":9007199254740993');
  });

  test("a note fails no reporter", async () => {
    const box = sandbox({ "old.json": schema({}), "new.json": schema({ properties: { a: { type: "string" } } }) });
    const shown = async (reporter) => (await box.run(`compat old.json new.json --reporter ${reporter}`)).stdout;
    expect((await box.run("compat old.json new.json")).code).toBe(0);
    expect(await shown("github")).toMatch(/^::notice file=new.json,line=4/);
    expect(await shown("junit")).toContain('tests="1" failures="0"');
    expect(JSON.parse(await shown("sarif")).runs[0].results[0]).toMatchObject({
      ruleId: "property_declared",
      level: "note",
    });
  });

  test("a witness stays text", async () => {
    const box = sandbox({ "old.json": schema({ enum: ["a", "\x1b[2J\n::error::\x9b"] }), "new.json": NARROW });
    for (const reporter of ["text", "github", "json"]) {
      const { stdout } = await box.run(`compat old.json new.json --reporter ${reporter}`);
      expect(["\x1b", "\x9b", "\n::error::"].filter((raw) => stdout.includes(raw))).toEqual([]);
    }
  });

  test("an unknown verdict fails, unless only errors do", async () => {
    const to = (name) => schema({ $ref: `https://example.com/${name}` });
    const box = sandbox({ "old.json": to("a"), "new.json": to("b") });
    expect(verdictsOf(box, await box.run("compat old.json new.json --json"))).toEqual({ "new.json": "unknown" });
    expect((await box.run("compat old.json new.json")).code).toBe(2);
    expect((await box.run("compat old.json new.json --fail-on error")).code).toBe(0);
  });

  test("a format counts under -F", async () => {
    const box = sandbox({
      "old.json": schema({ type: "string" }),
      "new.json": schema({ type: "string", format: "email" }),
    });
    expect((await box.run("compat old.json new.json")).code).toBe(0);
    expect((await box.run("compat old.json new.json -F --json")).json.schemas[0].changes).toMatchObject([
      { id: "format_changed", severity: "error" },
    ]);
  });

  test("the configuration accepts one break, and not another", async () => {
    const both = (inner) => schema({ properties: { a: inner, b: inner } });
    const accepting = (pointer) => ({ compat: { accepted: [{ files: "new.json", pointer, reason: "unused" }] } });
    const box = sandbox({
      "old.json": both({}),
      "new.json": both({ type: "string" }),
      "jsonschema.json": accepting("/properties/a"),
    });
    const { code, json } = await box.run("compat old.json new.json --json");
    expect([code, json.schemas[0].changes.map(({ severity, accepted }) => [severity, accepted])]).toEqual([
      2,
      [
        ["note", "unused"],
        ["error", undefined],
      ],
    ]);
    box.write("jsonschema.json", accepting("/properties"));
    expect(await box.run("compat old.json new.json")).toMatchObject({ code: 0, stderr: "" });
  });

  test.each([
    ["old.json", 5, "needs the old and the new"],
    ["old.json .", 5, "can't be compared with a folder"],
    ["old.json nwe.json", 6, "no such file"],
  ])("compat %s is refused", async (line, code, words) => {
    const result = await sandbox({ "old.json": WIDE }).run(`compat ${line}`);
    expect([result.code, result.stderr]).toEqual([code, expect.stringContaining(words)]);
  });
});

describe("two folders", () => {
  test("a schema that doesn't load gives 4, and the others are still compared", async () => {
    const box = sandbox({
      ...Object.fromEntries(["broken", "dead", "gone", "narrow", "same"].map((name) => [`old/${name}.json`, WIDE])),
      "new/broken.json": "{",
      "new/dead.json": schema({ $ref: "#/nothing" }),
      "new/narrow.json": NARROW,
      "new/same.json": WIDE,
      "new/added.json": WIDE,
    });
    const result = await box.run("compat old new --json");
    expect(result.code).toBe(4);
    expect(verdictsOf(box, result)).toEqual({
      "new/broken.json": "unknown",
      "new/dead.json": "unknown",
      "new/gone.json": "breaking",
      "new/narrow.json": "breaking",
      "new/same.json": "compatible",
    });
  });

  test("an id resolves on its own side, and a shared break shows once", async () => {
    const part = (values) => schema({ $id: "urn:part", enum: values });
    const user = schema({ items: { $ref: "urn:part" } });
    const box = sandbox({
      "old/a.json": user,
      "old/x/p.json": part([1, 2]),
      "new/a.json": user,
      "new/x/p.json": part([1]),
    });
    const { json } = await box.run("compat old new --json");
    expect(json.schemas.map(({ changes }) => changes.map(({ path: file, witness }) => [file, witness]))).toEqual([
      [[box.path("new/x/p.json"), [2]]],
      [[box.path("new/x/p.json"), 2]],
    ]);
    expect((await box.run("compat old new")).stdout.match(/error:/g)).toHaveLength(1);
  });
});

describe("API descriptions", () => {
  const summaryOf = ({ json }) =>
    json.schemas[0].changes.map(({ message, witness, entryPoint }) => [message, witness, entryPoint?.at(-1)]);

  test("named schemas are compared, across versions of OpenAPI", async () => {
    const api = (openapi, schemas) => ({
      openapi,
      info: { title: "A", version: "1" },
      paths: {},
      components: { schemas },
    });
    const Pets = { type: "array", items: { $ref: "#/components/schemas/Name" } };
    const box = sandbox({
      "old.json": api("3.0.3", {
        Pets,
        Name: { type: "string", nullable: true },
        Age: { type: "integer", nullable: true },
        Toy: {},
      }),
      "new.json": api("3.1.0", { Pets, Name: { type: "string" }, Age: { type: ["integer", "null"] } }),
    });
    expect(summaryOf(await box.run("compat old.json new.json --json"))).toEqual([
      ["null is no longer allowed", null, "Name"],
      ["the schema `Toy` is gone", undefined, undefined],
    ]);
  });

  test("the versions of a CRD are matched by name", async () => {
    const version = (name, more) => ({ name, served: true, schema: { openAPIV3Schema: { type: "object", ...more } } });
    const crd = (...versions) => ({
      apiVersion: "apiextensions.k8s.io/v1",
      kind: "CustomResourceDefinition",
      metadata: { name: "pets.example.com" },
      spec: { versions },
    });
    const box = sandbox({
      "old.json": crd(version("v1"), version("v2")),
      "new.json": crd(version("v2", { required: ["spec"] })),
    });
    expect(summaryOf(await box.run("compat old.json new.json --json"))).toEqual([
      ["`spec` is now required", {}, "openAPIV3Schema"],
      ['the version `"v1"` of `pets.example.com` is gone', undefined, undefined],
    ]);
  });
});

describe("--against", () => {
  const gitIn = (cwd, ...args) =>
    execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], {
      cwd,
      encoding: "utf8",
      stdio: "pipe",
    });

  function repository(files) {
    const box = sandbox(files);
    for (const line of ["init -b main", "add -A", "commit -m first"]) gitIn(box.root, ...line.split(" "));
    return box;
  }

  test("reads a fragment that is named alone as its description does", async () => {
    const schemas = { Name: { $ref: "types/all.yaml#/Name" } };
    const box = repository({
      "openapi.json": { openapi: "3.0.3", info: { title: "A", version: "1" }, paths: {}, components: { schemas } },
      "types/all.yaml": "Name: { type: string, nullable: true }\n",
    });
    fs.writeFileSync(box.path("types/all.yaml"), "Name: { type: string }\n");
    const { json } = await box.run("compat --against main types/all.yaml --json", ENV);
    expect(json.schemas).toMatchObject([{ verdict: "breaking", changes: [{ witness: null, entryPoint: ["Name"] }] }]);
  });

  test("compares the working tree, follows moves, and changes nothing", async () => {
    const long = (values) => schema({ description: "words ".repeat(40), title: "A", $comment: "B", enum: values });
    const withId = (values) => schema({ $id: "urn:c", enum: values });
    const box = repository({
      "s/user.json": schema({ items: { $ref: "a b é.json" } }),
      "s/a b é.json": WIDE,
      "s/staged.json": long([1, 2]),
      "s/unstaged.json": withId([1]),
      "gone/only.json": schema({ type: "null" }),
    });
    box.write("s/a b é.json", NARROW);
    gitIn(box.root, "mv", "s/staged.json", "s/moved.json");
    box.write("s/moved.json", long([1]));
    fs.rmSync(box.path("s/unstaged.json"));
    box.write("s/elsewhere.json", withId([1, 2]));
    fs.rmSync(box.path("gone"), { recursive: true });
    box.write("s/added.json", schema({ type: "array" }));
    const status = gitIn(box.root, "status", "--porcelain");

    expect(verdictsOf(box, await box.run("compat --against main --json", ENV))).toEqual({
      "gone/only.json": "breaking",
      "s/a b é.json": "breaking",
      "s/elsewhere.json": "compatible",
      "s/moved.json": "breaking",
      "s/user.json": "breaking",
    });
    const named = await box.run("compat --against main moved.json added.json --json", { ...ENV, cwd: "s" });
    expect(verdictsOf(box, named)).toEqual({ "s/moved.json": "breaking" });
    expect(gitIn(box.root, "status", "--porcelain")).toBe(status);
  });

  test("explains what it can't find", async () => {
    const box = repository({ "a.json": WIDE });
    gitIn(box.root, "commit", "--allow-empty", "-m", "second");
    const clone = sandbox();
    gitIn(clone.root, "clone", "--depth", "1", `file://${box.root}`, ".");
    const said = async (where, line) => {
      const { code, stderr } = await where.run(`compat --against ${line}`, ENV);
      return `${code} ${stderr}`;
    };
    expect(await said(box, "mian")).toMatch(/^6 .*no revision `mian`\n.*did you mean `main`/);
    expect(await said(clone, "HEAD~1")).toMatch(/^6 .*the clone is shallow\n.*--unshallow/);
    expect(await said(box, "main b.json")).toMatch(/^6 .*no such file or folder, now or in the revision/);
    expect(await said(sandbox(), "main")).toMatch(/^6 .*not a git repository/);
  });
});

describe("the library", () => {
  test("compares texts, each with its own references", async () => {
    const user = schema({ items: { $ref: "part.json" } });
    const options = {
      oldReferences: [{ name: "part.json", text: WIDE }],
      newReferences: [{ name: "part.json", text: NARROW }],
    };
    expect(await compat(user, user, options)).toMatchObject({
      verdict: "breaking",
      changes: [{ id: "values_changed", name: "part.json", pointer: "/enum", position: { line: 3 }, witness: ["b"] }],
    });
    expect((await compat(user, user, { ...options, mode: "forward" })).verdict).toBe("compatible");
  });

  test("refuses a wrong option, and a schema that doesn't load", async () => {
    await expect(compat(WIDE, WIDE, { mode: "sideways" })).rejects.toThrow(OptionError);
    await expect(compat(WIDE, "{")).rejects.toThrow(SchemaError);
  });
});
