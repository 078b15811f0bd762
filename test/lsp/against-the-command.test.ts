// After random edits, unsaved or on disk, each open file has the findings that the command reports of the same texts.
// For a long run: RUNS=300 SEED=7 npx vitest run test/lsp/against-the-command
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { DRAFT_07, sandbox } from "../support/cli.js";
import { connect } from "../support/lsp.js";

const NAMES = ["a.json", "b.json", "sub/c.yaml", "parts.json", "api.yaml"];
const addresses = ["", "a.json", "b.json", "../a.json", "sub/c.yaml", "parts.json", "https://example.com/one"];

const aSubschema = fc.oneof(
  fc.constantFrom(
    { type: ["string"] },
    { minLenght: 1 },
    { title: "😀", enum: [1, 1] },
    { minimum: 2, maximum: 1 },
    { nullable: true },
  ),
  fc
    .tuple(fc.constantFrom(...addresses), fc.constantFrom("#", "#/definitions/x", "#/definitions/y", "#/x"))
    .map((parts) => ({ $ref: parts.join("") })),
);
const someSubschemas = fc.dictionary(fc.constantFrom("x", "y"), aSubschema, { noNullPrototype: true });
const aSchema = fc.record(
  {
    $schema: fc.constant(DRAFT_07),
    $id: fc.constant("https://example.com/one"),
    not: aSubschema,
    definitions: someSubschemas,
  },
  { requiredKeys: ["not"] },
);
const aDescription = someSubschemas.map((schemas) => ({ openapi: "3.0.3", components: { schemas } }));
const aConfiguration = fc.constantFrom(
  {},
  { lint: { preset: "bugs" } },
  { lint: { preset: "all" } },
  { ignore: ["b.json"] },
  { lint: { suppressions: [{ rule: "misspelt_keyword", pointer: "/not", reason: "Ours" }] } },
);

const aName = fc.constantFrom(...NAMES);
const aValue = fc.oneof({ weight: 4, arbitrary: aSchema }, someSubschemas, aDescription);
const aStep = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      kind: fc.constantFrom("type", "paste", "write"),
      name: aName,
      value: aValue,
      cut: fc.nat(9),
    }),
  },
  fc.record({ kind: fc.constantFrom("close", "delete"), name: aName }),
  fc.record({ kind: fc.constant("write"), name: fc.constant("jsonschema.json"), value: aConfiguration }),
);

/** Only a text that says what it is gets cut short. Any other stays a schema in the editor, while the command can't tell. */
function textOf({ value, cut }) {
  const text = JSON.stringify(value, undefined, 1);
  return cut === 0 && value.$schema ? text.slice(0, -2) : text;
}

/** As a client with incremental changes does, it sends only the part that differs. */
function type(name, text, client) {
  const old = client.text(name);
  let [start, tail] = [0, 0];
  while (start < old.length && old[start] === text[start]) start++;
  while (start + tail < Math.min(old.length, text.length) && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const document = TextDocument.create("", "", 0, old);
  const range = { start: document.positionAt(start), end: document.positionAt(old.length - tail) };
  client.change(name, text.slice(start, text.length - tail), range);
}

function take(step, box, client) {
  const { kind, name } = step;
  const isOpen = client.buffers.has(box.uri(name));
  if (!isOpen && (kind === "type" || kind === "paste")) return client.open(name, textOf(step));
  if (kind === "type") return type(name, textOf(step), client);
  if (kind === "paste") return client.change(name, textOf(step));
  if (kind === "close") return isOpen && client.close(name);
  if (kind === "write") box.write(name, textOf(step));
  else fs.rmSync(box.path(name), { force: true });
  client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: box.uri(name), type: 2 }] });
}

async function commandsFindings(box, client) {
  const present = [...NAMES, "jsonschema.json"].filter(
    (name) => client.buffers.has(box.uri(name)) || fs.existsSync(box.path(name)),
  );
  const saved = sandbox(Object.fromEntries(present.map((name) => [name, client.text(name)])));
  const { json } = await saved.run("lint --embedded --reporter sarif");
  return json.runs[0].results.map(({ ruleId, level, locations: [{ physicalLocation }] }) => {
    const { artifactLocation, region } = physicalLocation;
    return `${artifactLocation.uri}:${region.startLine}:${region.startColumn} ${level} ${ruleId}`;
  });
}

test("after random edits the findings equal the command's", async () => {
  let compared = 0;
  const property = fc.asyncProperty(fc.array(aStep, { minLength: 8, maxLength: 14 }), async (steps) => {
    const box = sandbox();
    const client = await connect(box, [], {
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    });
    for (const step of steps) {
      take(step, box, client);
      const expected = await commandsFindings(box, client);
      for (const name of NAMES.filter((one) => client.buffers.has(box.uri(one)))) {
        const ofLint = (await client.diagnostics(name)).filter(({ code }) => code !== "invalid_data");
        const found = ofLint.map(
          ({ range: { start }, severity, code }) =>
            `${name}:${start.line + 1}:${start.character + 1} ${severity === 1 ? "error" : "warning"} ${code}`,
        );
        expect(found.toSorted()).toEqual(expected.filter((line) => line.startsWith(`${name}:`)).toSorted());
        compared += found.length;
      }
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 8),
    endOnFailure: true,
  });
  expect(compared).toBeGreaterThan(100);
}, 600_000);
