// Times `validate` on JSON Lines beside a script with Ajv: whole processes, interleaved, medians.
// Usage: node bench/json-lines-beside-ajv.js [rounds]
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { interleave, measureWhole, scratch } from "./measure.js";

const LINES = 200_000;
const here = (file) => fileURLToPath(new URL(file, import.meta.url));

const properties = {
  id: { type: "integer", minimum: 0 },
  name: { type: "string", minLength: 1 },
  slug: { type: "string", pattern: "^[a-z]+(-[a-z0-9]+)*$" },
  tags: { type: "array", items: { enum: ["new", "sale"] } },
  price: { type: "number" },
};
const $schema = "https://json-schema.org/draft/2020-12/schema";
const schema = { $schema, type: "object", properties, required: ["id", "name"], additionalProperties: false };
const lineOf = (_, id) => JSON.stringify({ id, name: `Item ${id}`, slug: `item-${id}`, tags: ["new"], price: id / 4 });
fs.writeFileSync(path.join(scratch, "item.json"), JSON.stringify(schema));
fs.writeFileSync(path.join(scratch, "items.jsonl"), Array.from({ length: LINES }, lineOf).join("\n"));

const scripts = [[here("../dist/bin.js"), "validate"], [here("ajv-json-lines.js")]];
const contenders = scripts.map(
  (script) => () => measureWhole([process.execPath, ...script, "item.json", "items.jsonl"]),
);
const [ours, ajv] = interleave(Number(process.argv[2] ?? 5), contenders);
const ratio = ours.seconds / ajv.seconds;
console.log(`${LINES} lines: validate ${ours.seconds.toFixed(2)} s, Ajv ${ajv.seconds.toFixed(2)} s`);
console.log(`validate takes ${ratio.toFixed(2)} times as long as Ajv`);
process.exitCode = ratio <= 2 ? 0 : 1;
