import vm from "node:vm";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { main } from "../../src/cli/main.js";
import { sandbox, schema } from "../support/cli.js";

async function errorsOf(keywords, name, text, flags = "") {
  const { stderr } = await sandbox({ "s.json": schema(keywords), [name]: text }).run(
    `validate s.json ${name} ${flags}`,
  );
  return stderr.split("\n").filter((line) => line.startsWith(name));
}

test("judges JSON Lines on standard input before the input ends", async () => {
  const { root } = sandbox({ "s.json": schema({ type: "string" }) });
  let [written, beforeEnd] = ["", ""];
  const output = { isTerminal: false, write: (data) => void (written += data) };
  async function* stdin() {
    for (const piece of ["1", "\n", '"a"\n']) yield Buffer.from(piece);
    beforeEnd = written;
    yield Buffer.from("2");
  }
  await main(["validate", "s.json", "-"], { cwd: root, env: {}, stdout: output, stderr: output, stdin });
  expect(beforeEnd).toContain("<stdin>:1:1: error");
  expect(written).toContain("3 validated, 1 passed, 2 failed");
});

test("unpacks gzip on standard input", async () => {
  const { run } = sandbox({ "s.json": schema({ type: "string" }) });
  expect((await run("validate s.json -", { stdin: gzipSync('1\n"a"\n') })).stderr).toContain("1 passed, 1 failed");
});

test("blames a broken line of JSON Lines, not the file", async () => {
  expect(await errorsOf({}, "d.jsonl", "[\n1\n")).toEqual([expect.stringContaining("1:1: error: the line ends")]);
});

test.each([
  [{ minimum: 0 }, ".nan", "`NaN` is below"],
  [{ maximum: 0 }, ".nan", "`NaN` is above"],
  [{ multipleOf: 2 }, ".nan", "`NaN` is not a multiple"],
  [{ multipleOf: 2 }, "-.inf", "`-Infinity` is not a multiple"],
])("%j refuses %s", async (keywords, text, words) => {
  expect(await errorsOf(keywords, "d.yaml", text)).toEqual([expect.stringContaining(words)]);
});

test("fills in the seconds that a TOML time leaves out", async () => {
  const times = { a: { const: "1979-05-27T07:32:00+01:00" }, b: { const: "07:32:00" }, c: { const: "07:32:05" } };
  const text = "a = 1979-05-27 07:32+01:00\nb = 07:32\nc = 07:32:05";
  expect(await errorsOf({ properties: times }, "d.toml", text)).toEqual([]);
});

test.each([
  ["d.json", '{"a": 1,\n"b": 2,\n"a": 3}'],
  ["d.yaml", "{a: 1}\n--- {a: 2,\na: 3}"],
])("warns of a repeated key in %s", async (name, text) => {
  expect(await errorsOf({}, name, text)).toEqual([expect.stringContaining(`${name}:3:1: warning: the key \`a\``)]);
});

const kind = (name) => ({ properties: { kind: { const: name } }, allOf: [{ $ref: "#/definitions/named" }] });
const UNION = { oneOf: [kind("file"), kind("http")], definitions: { named: { required: ["name"] } } };

test("points at the tag that rules out every branch", async () => {
  expect(await errorsOf(UNION, "d.yaml", "name: a\nkind: fiel")).toEqual([expect.stringContaining("d.yaml:2:7: ")]);
});

test("says which branch each reason belongs to, shared reasons too", async () => {
  expect((await errorsOf(UNION, "d.yaml", "kind: file", "--all-branches")).slice(1)).toEqual([
    "d.yaml:1:1: error: for alternative 0 of `oneOf`, the required property `name` is missing [required]",
    "d.yaml:1:1: error: for alternative 1 of `oneOf`, the required property `name` is missing [required]",
    'd.yaml:1:7: error: for alternative 1 of `oneOf`, `"file"` is not `"http"` [const]',
  ]);
});

test("suggests no name that shares nothing with the unknown one", async () => {
  const [error] = await errorsOf({ properties: { n: {} }, additionalProperties: false }, "d.yaml", "x: 1");
  expect(error).toContain("`x` is not allowed [");
});

const NAMES = Array.from({ length: 300 }, (_, at) => (at === 200 ? "Bad" : `name-${at}`));
const KEBAB = { pattern: "^[a-z]+(-[a-z0-9]+)*$" };

test.each([
  ["d.json", JSON.stringify(NAMES, undefined, 1), "d.json:202:2"],
  ["d.jsonl", NAMES.map((name) => `"${name}"`).join("\n"), "d.jsonl:201:1"],
])("starts few time limits for the many matches of %s", async (name, text, place) => {
  const limits = vi.spyOn(vm.Script.prototype, "runInContext");
  onTestFinished(() => limits.mockRestore());
  expect(await errorsOf({ ...KEBAB, items: KEBAB }, name, text)).toEqual([expect.stringContaining(place)]);
  expect(limits.mock.calls.length).toBeGreaterThan(0);
  expect(limits.mock.calls.length).toBeLessThan(10);
});

test("keeps the lines of a batch in order around a broken one and a slow one", async () => {
  const errors = await errorsOf({ pattern: "^(a+)+$" }, "d.jsonl", `"b"\n{\n"a"\n"${"a".repeat(60)}b"\n1`);
  expect(errors.map((error) => /:(\d):.*\[(\w+)\]/.exec(error).slice(1).join(" "))).toEqual([
    "1 pattern",
    "2 invalid_data",
    "4 unusable_schema",
  ]);
});
