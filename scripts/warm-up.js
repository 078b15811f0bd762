// Writes V8's code cache for the bundle, after running the common commands so that their functions are in it.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const { bundle, parts } = createRequire(import.meta.url)("../dist/bin.js").load();
const nowhere = { isTerminal: false, write() {} };
const untidy = {
  $schema: "http://json-schema.org/draft-07/schema#",
  type: "object",
  properties: {
    a: { type: ["string"], enum: ["x"], default: "y", description: "A." },
    b: { $ref: "#/definitions/b", default: 1 },
    c: {
      oneOf: [
        { type: "string", pattern: "^(a|b)+$" },
        { type: "array", items: {} },
      ],
      examples: ["a"],
    },
  },
  required: ["a"],
  additionalProperties: false,
  definitions: { b: { allOf: [{ type: "integer", minimum: 0 }] } },
};
const description = `openapi: 3.0.3
info: { title: Pets, version: "1" }
paths:
  /pets/{id}:
    get:
      description: >
        One pet.
      parameters:
        - name: id # A comment
          in: path
          schema: { type: integer, format: int64, example: 1 }
      responses:
        "200":
          description: |
            The pet.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Pet"
              example: { name: 1 }
components:
  schemas:
    Pet:
      type: object
      required: [name]
      properties:
        name: { type: string, nullable: true, pattern: '^[a-z]+$' }
`;

function run(line, text = "", cwd = fileURLToPath(new URL("..", import.meta.url))) {
  async function* stdin() {
    yield Buffer.from(text);
  }
  return bundle.main(line.split(" "), { cwd, env: {}, stdout: nowhere, stderr: nowhere, stdin });
}

await run("lint jsonschema.schema.json");
for (const line of ["lint -", "lint - --json --preset sourcemeta", "lint - --fix"])
  await run(line, JSON.stringify(untidy, undefined, 2));
await run("lint - --stdin-filename api.yaml", description);
await run("validate jsonschema.schema.json -", '{ "lint": 1 }');

const crd = "apiVersion: apiextensions.k8s.io/v1\nkind: CustomResourceDefinition\nspec:\n";
const project = {
  ".gitignore": "*.tmp\n/built.json\n",
  "built.json": "{}",
  "jsonschema.json": JSON.stringify({
    ignore: ["old/*"],
    lint: { suppressions: [{ rule: "enum_to_const", files: "*.json", reason: "None." }] },
  }),
  "a.json": JSON.stringify({ ...untidy, $id: "https://example.com/a.json", not: { $ref: "b.json" } }),
  "b.json": JSON.stringify({ type: "string" }),
  "values.yaml": "type: a\nname: b\nport: 1\n",
  "crd.yaml": crd + "  type: a\n".repeat(9000),
  "quoting.yaml": `${crd}  type: |\n    {{ a }}\n  enum:\n  - a\n`,
};
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "jsonschema-tidy-"));
for (const [name, text] of Object.entries(project)) fs.writeFileSync(path.join(folder, name), text);
for (const line of ["lint", "lint --changed a.json"]) await run(line, "", folder);
fs.rmSync(folder, { recursive: true });

for (const [name, { script }] of parts)
  fs.writeFileSync(new URL(`../dist/${name}.cache`, import.meta.url), script.createCachedData());
