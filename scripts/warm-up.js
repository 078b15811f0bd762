// Writes V8's code cache for the bundle, after running the common commands so that their functions are in it.
import fs from "node:fs";
import { createRequire } from "node:module";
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

function run(line, text = "") {
  async function* stdin() {
    yield Buffer.from(text);
  }
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  return bundle.main(line.split(" "), { cwd, env: {}, stdout: nowhere, stderr: nowhere, stdin });
}

await run("lint jsonschema.schema.json");
for (const line of ["lint -", "lint - --json --preset sourcemeta", "lint - --fix"])
  await run(line, JSON.stringify(untidy, undefined, 2));
await run("lint - --stdin-filename api.yaml", description);
await run("validate jsonschema.schema.json -", '{ "lint": 1 }');

for (const [name, { script }] of parts)
  fs.writeFileSync(new URL(`../dist/${name}.cache`, import.meta.url), script.createCachedData());
