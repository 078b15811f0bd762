import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { writePieces } from "../../src/node/stdio.js";
import { BIN, rule, sandbox, schema } from "../support/cli.js";

const LINT = "lint -o enum_to_const";
const one = () => sandbox({ "a.json": schema({ enum: [1] }) });

afterEach(() => vi.restoreAllMocks());

describe("reports", () => {
  test("a clean run prints nothing", async () => {
    expect(await sandbox({ "a.json": schema({}) }).run(LINT)).toMatchObject({ code: 0, stdout: "", stderr: "" });
  });

  test("--fail-on error passes warnings but not errors", async () => {
    const box = one();
    expect(await box.run(`${LINT} --fail-on error`)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("a.json:3:3: warning"),
    });
    box.write("b.json", schema({ type: 1 }));
    expect((await box.run(`${LINT} --fail-on error`)).code).toBe(2);
  });

  test.each([
    ["--reporter sarif", '"2.1.0"'],
    ["--reporter github", "::warning "],
    ["--reporter junit", "<testsuite"],
    ["--reporter json", '"schemaLocation"'],
    ["--statistics", "safe fixes"],
    ["--statistics --json", '"count": 1'],
  ])("%s goes to stdout or to --output", async (flags, mark) => {
    const box = one();
    const { stdout } = await box.run(`${LINT} ${flags}`);
    expect(stdout).toContain(mark);
    expect(await box.run(`${LINT} ${flags} --output out/report`, { isTerminal: true })).toMatchObject({
      code: 2,
      stdout: "",
    });
    expect(box.read("out/report")).toBe(stdout);
  });

  test("--output exits 6 if it can't be written, and never replaces a schema of the run", async () => {
    const box = one();
    expect((await box.run(`${LINT} --output a.json/report`)).code).toBe(6);
    expect((await box.run(`${LINT} --output a.json`)).code).toBe(5);
    expect(box.read("a.json")).toBe(schema({ enum: [1] }));
  });

  test("--list honours the selection, as text and as JSON, and reads no schema", async () => {
    const box = sandbox({ "r.json": rule("acme/a", { description: "Be good." }), "broken.schema.json": "{" });
    const flags = "--list -a r.json -o acme/a -o enum_to_const";
    const { code, stdout } = await box.run(`lint ${flags}`);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^acme\/a\n {2}Be good.\n\nenum_to_const\n {2}.+\n\nNumber of rules: 2\n$/);
    expect((await box.run(`lint ${flags} --json`)).json.rules).toMatchObject([
      { id: "acme/a", summary: "Be good.", severity: "warning", presets: [], fixable: false },
      {
        id: "enum_to_const",
        presets: expect.arrayContaining(["recommended"]),
        dialects: expect.arrayContaining(["draft-07"]),
        fixable: true,
      },
    ]);
  });

  test("--list names the rules that always run only where a preset or --only does", async () => {
    const listed = async (flags) => (await sandbox().run(`lint --list ${flags}`)).stdout;
    expect(await listed("--preset sourcemeta")).toMatch(/\nNumber of rules: 103\n$/);
    for (const flags of ["", "--preset all", "-o invalid_json"]) expect(await listed(flags)).toMatch(/^invalid_json$/m);
  });

  test("--verbose times the phases and the rules on stderr", async () => {
    const { json, stderr } = await one().run(`${LINT} -vj`);
    expect(json.valid).toBe(false);
    expect(stderr).toMatch(/time per phase:\n.* ms {2}find and read[^]*time per rule[^]* ms {2}enum_to_const/);
  });
});

describe("terminals", () => {
  test.each([
    ["", true, {}, true],
    ["", false, {}, false],
    ["", true, { NO_COLOR: "1" }, false],
    ["", true, { TERM: "dumb" }, false],
    ["", false, { FORCE_COLOR: "1" }, true],
    ["--color always", false, { NO_COLOR: "1" }, true],
    ["--color never", true, { FORCE_COLOR: "1" }, false],
  ])("colour with %j, terminal %j and %j: %j", async (flags, isTerminal, env, hasColor) => {
    expect((await one().run(`${LINT} ${flags}`, { isTerminal, env })).stdout.includes("\x1b[")).toBe(hasColor);
  });

  test("a long run shows progress on a terminal only, and clears it", async () => {
    let now = 0;
    vi.spyOn(Date, "now").mockImplementation(() => (now += 1000));
    const { stderr } = await one().run(LINT, { isTerminal: true });
    expect(stderr).toContain("Linting 1/1");
    expect(stderr.endsWith("\r\x1b[K")).toBe(true);
    expect((await one().run(LINT)).stderr).toBe("");
  });
});

describe("pipes", () => {
  const many = () =>
    sandbox({ "a.json": schema({ anyOf: Array.from({ length: 3000 }, (_, at) => ({ enum: [at] })) }) });
  const shell = (box, line) =>
    spawnSync("bash", ["-c", line, process.execPath, BIN], { cwd: box.root, encoding: "utf8" });

  test("a large report reaches a slow reader whole", () => {
    const box = many();
    shell(box, `"$0" "$1" ${LINT} --json | (read -rn1 first; sleep 0.2; printf %s "$first"; cat) > report`);
    expect(JSON.parse(box.read("report")).errors).toHaveLength(3000);
  });

  test("a closed pipe is quiet, and the exit code stays", () => {
    const { stdout, stderr } = shell(many(), `"$0" "$1" ${LINT} | head -c 6; echo " \${PIPESTATUS[0]}"`);
    expect([stdout, stderr]).toEqual(["a.json 2\n", ""]);
  });

  test.skipIf(!fs.existsSync("/dev/full"))("a full disk under stdout is an error without a stack trace", () => {
    const { status, stderr } = shell(one(), `"$0" "$1" ${LINT} --json > /dev/full`);
    expect([status, stderr]).toEqual([6, "error: the output can't be written: the disk is full\n"]);
  });

  test("a named pipe is read", () => {
    expect(shell(one(), `"$0" "$1" ${LINT} <(cat a.json)`).stdout).toContain("[enum_to_const]");
  });

  test("no more of a report is made once the reader has gone", () => {
    let made = 0;
    function* endless() {
      for (;;) yield String(++made).padEnd(1024);
    }
    const output = { isTerminal: false, isClosed: false, write: () => void (output.isClosed = true) };
    writePieces(output, endless());
    expect(made).toBe(64);
  });
});

test("linting one ordinary file loads no heavy package", () => {
  const hooks = `export function resolve(name, context, next) {
    if (/^(yargs$|prettier|yaml|diff|@hyperjump|picomatch|ignore)/.test(name)) throw new Error("loaded " + name);
    return next(name, context);
  }`;
  const box = sandbox({
    "a.json": schema({ type: "object", properties: { a: { enum: [1], default: 1 } } }),
    "jsonschema.json": { lint: { preset: "recommended" } },
    "hooks.mjs": hooks,
    "register.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
  });
  const env = { NODE_OPTIONS: "--import ./register.mjs" };
  expect(box.spawn("lint a.json", { env })).toMatchObject({ code: 2, stderr: "" });
  expect(box.spawn("fmt a.json", { env }).stderr).toContain("loaded prettier");
});
