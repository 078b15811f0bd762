import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { DRAFT_07, findings, rule, sandbox, schema } from "../support/cli.js";

const JSON_TEXT = schema({
  title: "Größe 😀",
  description: "A size",
  type: "object",
  properties: {
    größe: { description: "Two\nlines", type: "string", minLenght: 1, enum: ["é"] },
    count: { description: "A count", type: "integer", minimum: 5, maximum: 1 },
    tags: { description: "Tags", type: "array", items: { $ref: "#/definitions/tag" }, default: 1 },
  },
  required: ["größe", "count", "größe"],
});

const YAML_TEXT = `# Größe 😀
$schema: "${DRAFT_07}"
description: |
  Two
  lines
type: object
properties:
  größe:
    description: A size # of a shoe
    minLenght: 1
    enum:
      - é
  count: { description: A count, minimum: 5, maximum: 1 }
required:
  - größe
  - größe
  - count
`;

const utf16 = (text) => Buffer.from(text, "utf16le");
const crlf = (text) => text.replaceAll("\n", "\r\n");

/** Each of these commutes with a fix, so the fixed file must be the clean file's, saved in the same way. */
const ANY_FORMAT = {
  "UTF-8 with a mark": (text) => `\uFEFF${text}`,
  "UTF-16LE": utf16,
  "UTF-16LE with a mark and CRLF": (text) => utf16(`\uFEFF${crlf(text)}`),
  "UTF-16BE": (text) => utf16(text).swap16(),
  "UTF-16BE with a mark": (text) => utf16(`\uFEFF${text}`).swap16(),
  CRLF: crlf,
  CR: (text) => text.replaceAll("\n", "\r"),
  "mixed line ends": (text) => text.replace(/(?<=(description|type).*)\n/g, "\r\n"),
  "no final newline": (text) => text.trimEnd(),
  "empty lines around it": (text) => `\n\n${text}\n\n`,
};
const JSON_ONLY = { tabs: (text) => text.replace(/^ +/gm, (spaces) => "\t".repeat(spaces.length / 2)) };
const withTrailingCommas = (text) => text.replace(/(?<![,[{])(?=\n *[\]}])/g, ",");
const JSON_WAYS = Object.entries({ ...ANY_FORMAT, ...JSON_ONLY, "trailing commas": withTrailingCommas });

async function lintAndFix(name, content) {
  const box = sandbox({ [name]: content });
  const before = await findings(box, "lint");
  const left = await findings(box, "lint --fix --unsafe");
  return { before, left, bytes: fs.readFileSync(box.path(name)) };
}

describe.each([
  ["s.json", JSON_TEXT, { ...ANY_FORMAT, ...JSON_ONLY }],
  ["s.yaml", YAML_TEXT, ANY_FORMAT],
])("%s", (name, text, ways) => {
  test.each(Object.entries(ways))("with %s has the same findings, and a fix keeps it so", async (_, save) => {
    const clean = await lintAndFix(name, text);
    expect(clean.left.length).toBeGreaterThan(0);
    expect(clean.before.length).toBeGreaterThan(clean.left.length + 2);
    const bytes = Buffer.from(save(clean.bytes.toString()));
    expect(await lintAndFix(name, save(text))).toEqual({ ...clean, bytes });
  });

  test.each(Object.entries(ANY_FORMAT).slice(0, 8))(
    "with %s has its findings at the same lines and columns",
    async (_, save) => {
      const report = async (content) => (await sandbox({ [name]: content }).run("lint")).stdout;
      expect(await report(save(text))).toBe(await report(text));
    },
  );

  test.each(Object.entries(ANY_FORMAT).slice(0, 7))("with %s stays so under fmt", async (_, save) => {
    const box = sandbox({ [`clean/${name}`]: text, [name]: save(text) });
    expect((await box.run("fmt")).code).toBe(0);
    expect(box.read(`clean/${name}`)).not.toBe(text);
    expect(fs.readFileSync(box.path(name))).toEqual(Buffer.from(save(box.read(`clean/${name}`))));
  });

  test.each([
    ["Latin-1", Buffer.from(text.replace("😀", ""), "latin1"), "the byte 0xF6 at offset"],
    ["UTF-16 that is cut short", utf16(`\uFEFF${text}`).subarray(0, -1), "not valid UTF-16"],
    ["half of a surrogate pair", utf16(text.replace("😀", "\uD83D")), "not valid UTF-16"],
    ["zeros at its end", Buffer.concat([Buffer.from(text), Buffer.alloc(9)]), "the byte 0x00 at offset"],
  ])("in %s is named, and never rewritten", async (_, bytes, words) => {
    const box = sandbox({ [name]: bytes });
    for (const line of ["lint --fix --unsafe --format", "fmt"]) {
      const { code, stdout, stderr } = await box.run(line);
      expect([code === 0, stdout + stderr]).toEqual([false, expect.stringContaining(words)]);
      expect(fs.readFileSync(box.path(name))).toEqual(bytes);
    }
  });
});

test.each([
  ["trailing commas", withTrailingCommas],
  ["`$schema` without `#`", (text) => text.replace("schema#", "schema")],
  ["`$schema` with `https`", (text) => text.replace("http:", "https:")],
  ["`$schema` with `https` and without `#`", (text) => text.replace("http:", "https:").replace("schema#", "schema")],
])("%s changes no other finding, and no other fix", async (_, save) => {
  const essence = ({ before, left, bytes }) => ({
    before: before.filter((finding) => !finding.endsWith("/$schema")),
    left,
    value: { ...JSON.parse(bytes.toString().replace(/,(?=\s*[\]}])/g, "")), $schema: undefined },
  });
  expect(essence(await lintAndFix("s.json", save(JSON_TEXT)))).toEqual(essence(await lintAndFix("s.json", JSON_TEXT)));
});

test.each(JSON_WAYS)("a configuration, a rule, a baseline and a referenced file may have %s", async (_, save) => {
  const print = (value) => save(`${JSON.stringify(value, undefined, 2)}\n`);
  const box = sandbox({
    "jsonschema.json": print({ path: "s", lint: { rules: ["rule.json"], exclude: ["missing_description"] } }),
    "rule.json": save(rule("house/no_maximum", { description: "Größe", not: { required: ["maximum"] } })),
    "known.json": print({ version: 1, files: { "s/ä.json": { enum_to_const: ["/properties/ö/enum"] } } }),
    "text.json": save(schema({ type: "string" })),
    "s/ä.json": schema({
      properties: { ö: { enum: [1] }, b: { maximum: 1 }, c: { allOf: [{ $ref: "../text.json" }], default: 1 } },
    }),
  });
  expect(await findings(box, "lint --baseline known.json -x unnecessary_allof_wrapper")).toEqual([
    "s/ä.json house/no_maximum /properties/b",
    "s/ä.json valid_default /properties/c/default",
  ]);
});

test.each(JSON_WAYS)("validate reads a schema and data with %s", async (_, save) => {
  const box = sandbox({
    "s.json": save(schema({ properties: { größe: { const: "😀" } } })),
    "good.json": save('{\n  "größe": "😀"\n}\n'),
    "bad.json": save('{\n  "größe": "😁"\n}\n'),
  });
  const codeOf = async (name) => (await box.run(`validate s.json ${name}`)).code;
  expect([await codeOf("good.json"), await codeOf("bad.json")]).toEqual([0, 2]);
});
