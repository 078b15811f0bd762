import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { fix } from "../../src/index.js";
import { findings, rule, sandbox, schema } from "../support/cli.js";

const api = (rest, openapi = "3.0.3") =>
  stringify({ openapi, info: { title: "Shop", version: "1" }, ...rest }, { aliasDuplicateObjects: false });
const withSchemas = (schemas, openapi) => api({ components: { schemas } }, openapi);
const crd = (properties) =>
  stringify({
    apiVersion: "apiextensions.k8s.io/v1",
    kind: "CustomResourceDefinition",
    spec: { versions: [{ schema: { openAPIV3Schema: { type: "object", properties } } }] },
  });
const TYPO = { type: "string", minLenght: 1 };
const IN_NAME = "misspelt_keyword /components/schemas/Name/minLenght";

describe("a folder", () => {
  const files = { "api.yaml": withSchemas({ Name: TYPO }), "a.json": schema({ type: "string" }) };

  test("keeps its descriptions unread, and says so in one line", async () => {
    const { code, stderr } = await sandbox(files).run("lint");
    expect(code).toBe(0);
    expect(stderr.split("\n").filter((line) => /api\.yaml|--embedded/.test(line))).toHaveLength(1);
  });

  test("has them read under --embedded, or under the lint.embedded that init writes", async () => {
    const box = sandbox(files);
    expect(await findings(box, "lint --embedded")).toEqual([`api.yaml ${IN_NAME}`]);
    await box.run("init");
    expect((await box.run("lint")).stderr).not.toContain("jsonschema.json");
    expect(await findings(box, "lint")).toEqual([`api.yaml ${IN_NAME}`]);
  });

  test("gets no hint once lint.embedded is false", async () => {
    const { stderr } = await sandbox({ ...files, "jsonschema.json": { lint: { embedded: false } } }).run("lint");
    expect(stderr).not.toContain("api.yaml");
  });

  test("has a broken description reported, and a template passed over", async () => {
    const box = sandbox({
      "api.yaml": `${files["api.yaml"]}  a: [\n`,
      "chart.yaml": `{{- if .Values.crds }}\n${crd({})}{{- end }}\n`,
    });
    expect(await findings(box, "lint --embedded")).toEqual(["api.yaml invalid_json "]);
  });
});

describe("a description that is split over files", () => {
  const files = {
    "api.yaml": api({ paths: { "/a": { $ref: "paths/a.yaml" }, "/b": { $ref: "paths/a.yaml" } } }),
    "paths/a.yaml": stringify({
      get: { parameters: [{ schema: { $ref: "../pet.yaml" } }, { schema: { $ref: "../pet.yaml" } }] },
    }),
    "pet.yaml": stringify({ ...TYPO, enum: ["a", "a"] }),
  };
  const inPet = ["pet.yaml misspelt_keyword /minLenght", "pet.yaml duplicate_enum_values /enum"];

  test.each(["api.yaml", "--embedded", "pet.yaml api.yaml", "--embedded --changed pet.yaml"])(
    "has each linted once by lint %s",
    async (args) => {
      expect(await findings(sandbox(files), `lint ${args}`)).toEqual(inPet);
    },
  );

  test("has its fragments fixed, unless they are ignored", async () => {
    const box = sandbox(files);
    await box.run("lint --fix --ignore pet.yaml api.yaml");
    expect(box.read("pet.yaml")).toBe(files["pet.yaml"]);
    await box.run("lint --fix api.yaml");
    expect(box.read("pet.yaml")).toBe(stringify({ ...TYPO, enum: ["a"] }));
  });

  test("has a missing or broken part reported", async () => {
    const box = sandbox({ "api.yaml": files["api.yaml"] });
    expect(await findings(box, "lint api.yaml")).toContain("api.yaml invalid_external_ref /paths//a/$ref");
    box.write("paths/a.yaml", "get: [\n");
    expect(await findings(box, "lint api.yaml")).toContain("paths/a.yaml invalid_json ");
  });

  test("gets no safe fix in a fragment that two dialects share", async () => {
    const box = sandbox({ ...files, "new.yaml": withSchemas({ Pet: { $ref: "pet.yaml" } }, "3.1.0") });
    await box.run("lint --fix new.yaml api.yaml");
    expect(box.read("pet.yaml")).toBe(files["pet.yaml"]);
  });
});

describe("a fix", () => {
  test.each([
    ["keeps the items that 3.0 requires", withSchemas({ A: { type: "array", items: {} } })],
    ["keeps the type that a CRD requires", crd({ mode: { type: "string", enum: ["a", "b"] } })],
    [
      "leaves a dead reference to a response",
      api({ paths: { "/": { get: { responses: { 200: { $ref: "#/components/responses/No" } } } } } }),
    ],
    ["adds no x- key to a CRD", crd({ a: { type: "string", unit: "s" } })],
  ])("%s", async (_, text) => {
    const box = sandbox({ "api.yaml": text });
    await box.run("lint --fix --unsafe --preset sourcemeta api.yaml");
    expect(box.read("api.yaml")).toBe(text);
  });

  test("rewrites the pointers to what it moves, also those in extensions and mappings", async () => {
    const pointers = (at) => ({
      "x-see": { $ref: at },
      components: { schemas: { B: { discriminator: { propertyName: "k", mapping: { k: at } } } } },
    });
    const described = (allOf, at) => {
      const rest = pointers(`#/components/schemas/A/allOf/${at}`);
      return api({ ...rest, components: { schemas: { ...rest.components.schemas, A: { allOf } } } });
    };
    const box = sandbox({ "api.yaml": described([{}, { type: "object" }], 1) });
    await box.run("lint --fix --unsafe --only drop_allof_empty_schemas api.yaml");
    expect(box.read("api.yaml")).toBe(described([{ type: "object" }], 0));
  });

  test("changes one document of a stream", async () => {
    const stream = (values) =>
      `# first\nkind:   Namespace\n---\n${crd({ a: { type: "string", enum: values } })}---\nkind: Role\n`;
    const box = sandbox({ "crd.yaml": stream(["a", "b", "a"]) });
    await box.run("lint --fix crd.yaml");
    expect(box.read("crd.yaml")).toBe(stream(["a", "b"]));
  });
});

describe("an example", () => {
  const Pet = {
    allOf: [
      { properties: { id: { readOnly: true }, secret: { writeOnly: true } } },
      { type: "object", required: ["id", "secret"] },
    ],
  };
  const content = (example, type = "application/json") => ({
    content: { [type]: { schema: { $ref: "#/components/schemas/Pet" }, ...example } },
  });
  const messagesOf = async (operation, components) => {
    const box = sandbox({
      "api.yaml": api({ paths: { "/": { post: operation } }, components: { schemas: { Pet }, ...components } }),
    });
    return (await box.run("lint --only valid_examples --json api.yaml")).json.errors.map(
      ({ description }) => description,
    );
  };

  test("may lack what is readOnly in a request, and what is writeOnly in a response", async () => {
    const [sent, received] = [content({ example: { secret: 1 } }), content({ example: { id: 1 } })];
    expect(await messagesOf({ requestBody: sent, responses: { 200: received } })).toEqual([]);
    expect(await messagesOf({ requestBody: content({ example: {} }), responses: { 200: sent } })).toEqual([
      "the example fails its schema: the required property `secret` is missing",
      "the example fails its schema: the required property `id` is missing",
    ]);
  });

  test("is checked behind a reference, and only as JSON", async () => {
    const shared = { examples: { a: { $ref: "#/components/examples/Seven" } } };
    const components = { examples: { Seven: { value: 7 } } };
    expect(await messagesOf({ requestBody: content(shared, "application/problem+json") }, components)).toHaveLength(1);
    expect(await messagesOf({ requestBody: content(shared, "application/xml") }, components)).toEqual([]);
  });

  test("of a parameter may be written as it is sent", async () => {
    const parameter = (type, example) => ({
      in: "query",
      schema: { type, ...(type === "array" && { items: {} }) },
      example,
    });
    expect(
      await messagesOf({ parameters: [parameter("array", "a,b"), parameter("string", 1), parameter("integer", "1")] }),
    ).toEqual([]);
    expect(await messagesOf({ parameters: [parameter("integer", "one")] })).toHaveLength(1);
  });

  test("of a message and of a Swagger response is checked", async () => {
    const box = sandbox({
      "a.yaml": stringify({
        asyncapi: "3.0.0",
        components: { messages: { m: { payload: { type: "string" }, examples: [{ payload: 1 }] } } },
      }),
      "b.yaml": stringify({
        swagger: "2.0",
        responses: { r: { schema: { type: "string" }, examples: { "application/json": 1, "text/csv": 1 } } },
      }),
    });
    expect(await findings(box, "lint a.yaml b.yaml")).toEqual([
      "a.yaml valid_examples /components/messages/m/examples/0/payload",
      "b.yaml valid_examples /responses/r/examples/application/json",
    ]);
  });
});

test("suppressions, baselines and custom rules reach the schemas of a description", async () => {
  const suppressions = [{ rule: "misspelt_keyword", pointer: "/components/schemas/Old", reason: "It goes soon." }];
  const box = sandbox({
    "api.yaml": withSchemas({ Old: TYPO, Own: { ...TYPO, "x-lint-exclude": "misspelt_keyword" }, Name: TYPO }),
    "jsonschema.json": { lint: { suppressions } },
    "titled.json": rule("titled", { required: ["title"] }),
  });
  expect(await findings(box, "lint api.yaml")).toEqual([`api.yaml ${IN_NAME}`]);
  expect(await findings(box, "lint api.yaml --top-level-rule titled.json --only titled")).toHaveLength(3);
  await box.run("lint api.yaml --baseline known.json --update-baseline");
  expect(await findings(box, "lint api.yaml --baseline known.json")).toEqual([]);
});

test("an unknown jsonSchemaDialect is reported once", async () => {
  const box = sandbox({
    "api.yaml": api({ jsonSchemaDialect: "urn:none", components: { schemas: { A: {}, B: {} } } }, "3.1.0"),
  });
  expect(await findings(box, "lint api.yaml")).toEqual(["api.yaml unknown_dialect /jsonSchemaDialect"]);
});

test("fmt orders the keywords of schemas, and none of the description's own keys", async () => {
  const text = (keywords) =>
    stringify({
      swagger: "2.0",
      parameters: { p: { type: "string", name: "p", in: "query" } },
      definitions: { A: keywords },
    });
  const box = sandbox({ "api.yaml": text({ type: "string", title: "A" }) });
  await box.run("fmt api.yaml");
  expect(box.read("api.yaml")).toBe(text({ title: "A", type: "string" }));
});

test("validate reads a component, or a CRD's schema, in its dialect", async () => {
  const note = { type: "string", nullable: true };
  const box = sandbox({
    "api.yaml": withSchemas({ Pet: { properties: { note, age: { $ref: "age.yaml" } } } }),
    "age.yaml": stringify({ type: "integer", minimum: 0, exclusiveMinimum: true }),
    "crd.yaml": crd({ note, age: { "x-kubernetes-int-or-string": true } }),
    "good.json": { note: null, age: 1 },
    "bad.json": { note: null, age: 0.5 },
  });
  for (const target of ["api.yaml#/components/schemas/Pet", "crd.yaml#/spec/versions/0/schema/openAPIV3Schema"]) {
    expect((await box.run(`validate ${target} good.json`)).code).toBe(0);
    const [file, pointer] = target.split("#");
    expect((await box.run(`validate ${file} good.json`)).stderr).toContain(`such as \`#${pointer}\``);
    const { code, stdout, stderr } = await box.run(`validate ${target} bad.json`);
    expect([code, stdout + stderr]).toEqual([2, expect.stringContaining("is not an integer")]);
    expect(stdout + stderr).not.toContain("is not a string");
  }
});

test("the library lints and fixes a description as the command does", async () => {
  const text = withSchemas({ Name: { ...TYPO, enum: ["a", "a"] } });
  const box = sandbox({ "api.yaml": text });
  await box.run("lint --fix api.yaml");
  expect(box.read("api.yaml")).not.toBe(text);
  expect(JSON.stringify(await fix({ name: "api.yaml", text }))).toContain(JSON.stringify(box.read("api.yaml")));
});

describe("a fragment without its description", () => {
  const PET =
    "type: object\nproperties:\n  kind: { description: K, type: string, enum: [a, b] }\n  age: { description: A, type: number, minimum: 0, exclusiveMinimum: true, maximun: 9 }\n";
  const PATH =
    "post:\n  responses: {}\nget:\n  parameters:\n    - name: q\n      in: query\n      schema: { $ref: ../schemas/pet.yaml }\n";
  const description = (path) => `openapi: 3.0.3\npaths:\n  /pets: { $ref: ${path} }\n`;
  const split = (own = { "openapi.yaml": description("paths/pets.yaml") }) =>
    sandbox({ ".git/HEAD": "", "paths/pets.yaml": PATH, "schemas/pet.yaml": PET, ...own });

  test.each([
    ["above it", undefined],
    ["in a folder beside it", { "api/v1.yaml": description("../paths/pets.yaml") }],
  ])("is read as the description %s reads it", async (_, own) => {
    const box = split(own);
    for (const named of ["schemas/pet.yaml paths/pets.yaml", "schemas"]) {
      expect(await findings(box, `lint --fix ${named}`)).toEqual([
        "schemas/pet.yaml misspelt_keyword /properties/age/maximun",
      ]);
    }
    expect(box.read("schemas/pet.yaml")).toBe(PET);
  });

  test.each(["lint --fix", "lint --fix --changed schemas/pet.yaml"])("is passed over with it by `%s`", async (line) => {
    const box = split();
    expect(await box.run(line)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("passed over 1 API description"),
    });
    expect(box.read("schemas/pet.yaml")).toBe(PET);
  });

  test("keeps the order of keys that are no keywords", async () => {
    const box = split();
    await box.run("fmt paths/pets.yaml");
    expect(box.read("paths/pets.yaml")).toBe(PATH);
  });
});

test("`validate` refuses a schema in another language", async () => {
  const schemas = { A: { schemaFormat: "application/vnd.apache.avro;version=1.9.0", schema: { type: "record" } } };
  const box = sandbox({ "api.json": { asyncapi: "3.0.0", components: { schemas } }, "d.json": "1" });
  for (const pointer of ["A", "A/schema"]) {
    const outcome = await box.run(`validate api.json#/components/schemas/${pointer} d.json`);
    expect(outcome).toMatchObject({ code: 4, stderr: expect.stringContaining("is not JSON Schema") });
  }
});

describe("a pointer goes on through a map that is a `$ref`", () => {
  const files = (name) => ({
    "api.yaml": `openapi: 3.0.3
paths: { $ref: paths.yaml }
components:
  responses: { $ref: "parts.yaml#/responses" }
  schemas: { $ref: schemas/index.yaml }
`,
    "paths.yaml": `/a: { get: { responses: { "200": { $ref: "api.yaml#/components/responses/Ok" } } } }\n`,
    "parts.yaml": `responses:\n  Ok: { content: { a/b: { schema: { $ref: "api.yaml#/components/schemas/${name}" } } } }\n`,
    "schemas/index.yaml": "$ref: all.yaml\n",
    "schemas/all.yaml": "Age: { $ref: age.yaml }\n",
    "schemas/age.yaml": "type: integer\n",
    "d.json": `"x"`,
  });

  test("to what is there", async () => {
    const box = sandbox(files("Age"));
    expect(await findings(box, "lint api.yaml")).toEqual([]);
    expect((await box.run("validate api.yaml#/components/schemas/Age d.json")).code).toBe(2);
  });

  test("but not to what is missing", async () => {
    expect(await findings(sandbox(files("Aeg")), "lint api.yaml")).toEqual([
      "parts.yaml invalid_external_ref /responses/Ok/content/a/b/schema/$ref",
    ]);
  });

  test("and not in a circle", async () => {
    const components = {
      schemas: { $ref: "#/components/schemas" },
      headers: { H: { schema: { $ref: "#/components/schemas/A" } } },
    };
    const box = sandbox({ "api.json": { openapi: "3.0.3", components } });
    expect(await findings(box, "lint api.json")).toContain(
      "api.json unknown_local_ref /components/headers/H/schema/$ref",
    );
  });
});

test("a parent that lists the children which extend it is no bug if it has a discriminator", async () => {
  const to = (name) => ({ $ref: `#/components/schemas/${name}` });
  const pet = { required: ["kind"], properties: { kind: { description: "Which" } }, oneOf: [to("Dog")] };
  const api = (Pet) => ({ openapi: "3.0.3", components: { schemas: { Pet, Dog: { allOf: [to("Pet")] } } } });
  const box = sandbox({ "a.json": api({ ...pet, discriminator: { propertyName: "kind" } }), "b.json": api(pet) });
  const { json } = await box.run("lint a.json b.json --json");
  expect(json.errors.map(({ id, severity }) => `${id} ${severity}`)).toEqual(["ref_cycle warning", "ref_cycle error"]);
});
