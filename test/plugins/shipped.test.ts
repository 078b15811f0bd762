import { describe, expect, test } from "vitest";
import gen3 from "../../plugins/gen3/index.js";
import pyproject from "../../plugins/pyproject/index.js";
import { findings, sandbox, schema } from "../support/cli.js";

/** Values that have a format, and values that don't. */
const FORMATS = {
  pep440: [
    ["1", "v2.0.1", "1!2.0rc1.post2.dev3+ubuntu.1", "1.0-1", "1.0.ALPHA"],
    ["", "1.", "1.0+", "1.0.x", "١"],
  ],
  "pep508-identifier": [
    ["a", "A.b_c-1"],
    ["-a", "a.", "a b", "é"],
  ],
  "pep508-versionspec": [
    ["", ">=3.9, !=3.10.*", "~=1.2", "(==1+a)", "===odd"],
    ["3.9", "~=1", ">=1.*", "<1+a", "^1", ">1;"],
  ],
  pep508: [
    [
      "a",
      "a[b, c] >=1,<2",
      "a @ git+https://x/y;z ; os_name == 'nt'",
      `a; ('x' not in extra or os.name>"a") and extra=='b'`,
    ],
    ["", "a b", "a[b,]", "a=1", "a @", "a;", "a; os == 'nt'", "a; (extra == 'b'", "a; extra == 'b') or (extra == 'c'"],
  ],
  "pep517-backend-reference": [
    ["a.b", "a.b:c.d"],
    ["a:", "a:b:c", "a-b"],
  ],
  "pep561-stub-name": [
    ["a-stubs", "a-stubs.b"],
    ["a", "-stubs", "a.b-stubs"],
  ],
  "python-identifier": [
    ["_a1", "größe"],
    ["1a", "a.b", ""],
  ],
  "python-qualified-identifier": [["a.b"], ["a.", "a..b"]],
  "python-module-name": [["a.b"], ["a-b"]],
  "python-module-name-relaxed": [
    ["pip-run", "a-stubs.b"],
    ["-a", "a-", "a b", "a-stubs"],
  ],
  "python-entrypoint-group": [
    ["console_scripts", "a.b"],
    ["a-b", "a."],
  ],
  "python-entrypoint-name": [
    ["my-tool", "a b"],
    ["", "[a]", "a=b", " a"],
  ],
  "python-entrypoint-reference": [
    ["a", "a.b:c.d [e, f]"],
    ["a:b[", "a:b [e] f", "a:b-c"],
  ],
  "import-name": [
    ["a", "a.b ; private", "match"],
    ["a.class", "a; public", "a;", "a "],
  ],
  SPDX: [
    ["MIT", "mit or (apache-2.0 AND LicenseRef-Mine)", "GPL-2.0-or-later WITH Classpath-exception-2.0", "GPL-2.0+"],
    ["", "Apache 2", "MIT AND", "()MIT", "MIT WITH MIT", "DocumentRef-a:LicenseRef-b"],
  ],
  "trove-classifier": [
    ["Private :: Do Not Upload", "A :: B :: 3.13"],
    ["Python", "A::B", "A :: ", "A ::  B"],
  ],
  url: [
    ["https://example.com/a", "example.com/docs"],
    ["", "/docs", "https://", "me@example.com"],
  ],
  uint8: [
    [0, 255],
    [-1, 256, 1.5],
  ],
  int64: [[-(2n ** 63n), 2n ** 63n - 1n], [2n ** 63n]],
};

describe("pyproject", () => {
  test.each(Object.entries(FORMATS))("checks %s", (name, [good, bad]) => {
    const format = pyproject.formats[name];
    expect([...good, ...bad].filter((value) => (format.check ?? format)(value))).toEqual(good);
  });

  test("loads by its short name", async () => {
    const box = sandbox({
      "jsonschema.json": { plugins: ["pyproject"] },
      "s.json": schema({ properties: { version: { format: "pep440" } } }),
      "pyproject.toml": 'version = "1.x"',
    });
    expect((await box.run("validate s.json pyproject.toml -F")).stderr).toContain("is not a valid `pep440`");
  });
});

describe("gen3", () => {
  const node = (id, rest) =>
    `$schema: "http://json-schema.org/draft-04/schema#"\nid: ${id}\ncategory: clinical\n${rest}`;
  const dictionary = (files) =>
    sandbox({
      "jsonschema.json": { plugins: ["gen3"] },
      "nodes/_definitions.yaml": "id: _definitions\ncommon:\n  id: {}\n",
      "nodes/case.yaml": node("case", "uniqueKeys: [[id]]\nproperties:\n  $ref_common: _definitions.yaml#/common\n"),
      "nodes/sample.yaml": node("sample", "links: [{ name: cases, target_type: case }]\nproperties: { cases: {} }\n"),
      ...files,
    });
  const only = gen3.rules.map(({ id }) => `--only ${id}`).join(" ");

  test("bears out its rules' examples", async () => {
    expect(await dictionary().run("test-rules")).toMatchObject({ code: 0, stderr: "" });
  });

  test("sees the whole dictionary when one node is linted", async () => {
    const box = dictionary({ "nodes/slide.yaml": node("slide", "links: [{ name: samples, target_type: sampel }]\n") });
    expect(await findings(box, `lint nodes/sample.yaml ${only}`)).toEqual([]);
    expect(await findings(box, `lint nodes/slide.yaml ${only}`)).toEqual([
      "nodes/slide.yaml gen3/link_name /links/0/name",
      "nodes/slide.yaml gen3/link_target /links/0/target_type",
    ]);
  });

  test("finds a link to no record of the run, with or without the record's node", async () => {
    const sample = (id, ...cases) => ({
      type: "sample",
      submitter_id: id,
      cases: cases.map((one) => ({ submitter_id: one })),
    });
    const box = dictionary({
      "data/case.json": { type: "case", submitter_id: "c1" },
      "data/samples.json": [sample("s1", "c1"), sample("s2", "c1", "c2", "s1")],
    });
    const places = async (line) =>
      (await box.run(`${line} --json`)).json.failures.flatMap(({ errors }) =>
        errors.map((one) => one.instanceLocation),
      );
    expect(await places("check data")).toEqual(["/1/cases/1/submitter_id"]);
    expect(await places("check data nodes/sample.yaml")).toEqual([
      "/1/cases/1/submitter_id",
      "/1/cases/2/submitter_id",
    ]);
  });
});
