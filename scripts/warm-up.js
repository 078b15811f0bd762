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
async function* stdin() {
  yield Buffer.from(JSON.stringify(untidy, undefined, 2));
}
const io = { cwd: fileURLToPath(new URL("..", import.meta.url)), env: {}, stdout: nowhere, stderr: nowhere, stdin };

for (const line of ["jsonschema.schema.json", "-", "- --json --preset sourcemeta", "- --fix"]) {
  await bundle.main(["lint", ...line.split(" ")], io);
}
for (const [name, { script }] of parts)
  fs.writeFileSync(new URL(`../dist/${name}.cache`, import.meta.url), script.createCachedData());
