import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseArguments } from "../../src/cli/arguments.js";
import { COMMANDS, loadCommand } from "../../src/cli/commands/index.js";
import { Problem } from "../../src/diagnostic/index.js";
import { LINT_FLAGS } from "../../src/cli/lint/flags.js";
import { rule, sandbox, schema } from "../support/cli.js";

const parse = (line) => parseArguments(line.split(" "), LINT_FLAGS);
const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));

describe("flags", () => {
  test("takes grouped short flags, `=`, repeats and `--`", () => {
    expect(parse("-jo a --only=b x.json -n 4 -- --fix")).toMatchObject({
      json: true,
      only: ["a", "b"],
      indentation: "4",
      fix: false,
      inputs: ["x.json", "--fix"],
    });
  });

  test.each([
    ["-joenum_to_const", { json: true, only: ["enum_to_const"] }],
    ["-ejson -r../lib -fmn4", { json: false, extension: ["json"], resolve: ["../lib"], fix: true, indentation: "4" }],
    ["-o=a -i-old", { only: ["a"], ignore: ["-old"] }],
    ["-e -schema.json --extension -v1.json a", { extension: ["-schema.json", "-v1.json"], inputs: ["a"] }],
    ["-- -oa", { only: [], inputs: ["-oa"] }],
  ])("reads the values in `%s`", (line, expected) => {
    expect(parse(line)).toMatchObject(expected);
  });

  test("reports a fault in the flags as JSON only if they ask for it", async () => {
    expect((await sandbox().run("lint -vgfmkj -z")).json.error).toContain("unknown flag `-z`");
    expect(await sandbox().run("lint -ejs -z")).toMatchObject({ code: 5, stdout: "" });
  });

  test("keeps inputs that look like numbers or booleans as they are written", () => {
    expect(parse("1.0 --fix true 007 -j false -").inputs).toEqual(["1.0", "true", "007", "false", "-"]);
    expect(parse("-j false").json).toBe(true);
  });

  test("answers any words with arguments or a usage error", () => {
    const word = fc.oneof(
      fc.constantFrom("--only", "-o", "--fix", "-", "--", "--__proto__", "--constructor", "--_", "--fix=1", "--a.b"),
      fc.string(),
      fc.string().map((text) => `-${text}`),
    );
    const property = fc.property(fc.array(word), (words) => {
      try {
        const { inputs, only } = parseArguments(words, LINT_FLAGS);
        expect([...inputs, ...only].every((value) => typeof value === "string")).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(Problem);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("gives no two flags of a command the same letter", async () => {
    for (const name of Object.keys(COMMANDS)) {
      const letters = Object.values((await loadCommand(name)).flags).flatMap(({ short }) => short ?? []);
      expect(letters).toEqual([...new Set(letters)]);
    }
  });
});

describe("usage errors", () => {
  test("one custom rule can't be both for the root and for every subschema", async () => {
    const box = sandbox({ "a.json": schema({}), "r.json": rule("typed", { required: ["type"] }) });
    const { code, stderr } = await box.run("lint a.json -a r.json -t r.json");
    expect(stderr).toContain("another rule has the id `typed`");
    expect(code).toBe(6);
    expect((await box.run("lint a.json -o typed -a r.json -a r.json -j")).json.errors).toHaveLength(1);
  });

  test.each([
    ["lnit", "did you mean `lint`?"],
    ["schema.json", "run `jsonschema lint schema.json`"],
    ["constructor", "unknown command"],
    ["--json lint", "flags follow the command"],
    ["lint --fixx", "did you mean `--fix`?"],
    ["lint --stat", "did you mean `--statistics`?"],
    ["lint -fix", "did you mean `--fix`?"],
    ["lint -z", "unknown flag `-z`"],
    ["lint --only", "`--only` needs a value"],
    ["lint -e", "`--extension` needs a value"],
    ["lint --only --fix", "`--only` needs a value"],
    ["lint --fix=maybe", "`--fix` takes no value"],
    ["lint --preset bgus", "did you mean `bugs`?"],
    ["lint --fail-on never", "use `warning` or `error`"],
    ["lint --only enum_to_cnst", "did you mean `enum_to_const`?"],
    ["lint --only ENUM-TO-CONST", "did you mean `enum_to_const`?"],
    ["lint --format", "`--format` needs `--fix`"],
    ["lint --unsafe", "`--unsafe` needs `--fix`"],
    ["lint --fix -k", "`--keep-ordering` needs `--format`"],
    ["lint --fix -m -n two", "whole number"],
    ["lint --diff --reporter sarif", "can't be used with"],
    ["lint --update-baseline", "needs a baseline"],
    ["lint - -", "only once"],
    ["lint -H secret", "Name: value"],
    ["explain", "takes the id of one rule"],
    ["completion fish", "use `bash` or `zsh`"],
  ])("`%s` exits 5 and writes nothing", async (line, said) => {
    const box = sandbox({ "a.json": schema({ enum: [1] }) });
    const { code, stdout, stderr } = await box.run(line);
    expect(stdout + stderr).toContain(said);
    expect(stdout + stderr).not.toContain("secret");
    expect(code).toBe(5);
    expect(box.read("a.json")).toBe(schema({ enum: [1] }));
  });

  test.each(["lint --json --nope", "lint -vj --nope", "lint --reporter json --only nope"])(
    "`%s` prints the error as JSON",
    async (line) => {
      const { json, stderr } = await sandbox({ "a.json": schema({}) }).run(line);
      expect([json.error, stderr]).toEqual([expect.stringContaining("nope"), ""]);
    },
  );

  test("shows a stack trace only under --debug", async () => {
    const box = sandbox();
    expect((await box.run("lint missing.json")).stderr).not.toMatch(/\n\s+at /);
    expect((await box.run("lint missing.json --debug")).stderr).toMatch(/\n\s+at /);
  });

  test("shows control characters in a message and doesn't obey them", async () => {
    expect((await sandbox().run(["lint", "\x1b[2J.json"])).stderr).toContain("\\u001b[2J.json");
  });
});

describe("version and help", () => {
  test.each(["version", "--version", "-v"])("`%s` prints the bare version", async (word) => {
    expect(await sandbox().run(word)).toMatchObject({ code: 0, stdout: `${version}\n` });
  });

  test.each(["", "help", "--help", "-h"])("`%s` lists every command", async (word) => {
    const { code, stdout } = await sandbox().run(word);
    expect(code).toBe(0);
    for (const name of Object.keys(COMMANDS)) expect(stdout).toContain(`jsonschema ${name}`);
  });

  test("a command's help lists its flags, and the manual has each of lint's", () => {
    const { stdout } = sandbox().spawn("lint --nope --help");
    const manual = fs.readFileSync("docs/commands.md", "utf8");
    for (const name of Object.keys(LINT_FLAGS))
      expect(
        [stdout, manual].every((text) => text.includes(`--${name}`)),
        name,
      ).toBe(true);
    expect(stdout).toContain("schemastore-guide");
  });
});

describe("completion", () => {
  const cases = [
    [["li"], ["lint"]],
    [["lint", "--fi"], ["--fix"]],
    [
      ["lint", "--preset", "schemas"],
      ["schemastore", "schemastore-guide"],
    ],
    [["lint", "-o", "enum_to_c"], ["enum_to_const"]],
    [["lint", "-jo", "enum_to_c"], ["enum_to_const"]],
    [["--ver"], ["--version"]],
    [["lint", "-d", "2020"], ["2020-12"]],
    [["explain", "invalid_js"], ["invalid_json"]],
    [["lint", "--output", ""], []],
    [["lint", "sch"], []],
  ];

  test("works in bash", async () => {
    const { stdout: script } = await sandbox().run("completion bash");
    for (const [words, offered] of [...cases, [["lint", "--reporter", "=", "sa"], ["sarif"]]]) {
      const call =
        'COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _jsonschema "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"';
      const printed = execFileSync("bash", ["-c", script + call, "bash", "jsonschema", ...words], { encoding: "utf8" });
      expect(printed.trim()).toBe(offered.join(" "));
    }
  });

  test.skipIf(spawnSync("zsh", ["--version"]).error)("works in zsh", async () => {
    const { stdout: script } = await sandbox().run("completion", { env: { SHELL: "/bin/zsh" } });
    const stubs = "compdef() {}; compset() {}; _files() {}; compadd() { shift; print -r -- ${(M)@:#${words[-1]}*} }\n";
    for (const [words, offered] of cases) {
      const call = 'words=("$@"); CURRENT=$#; _jsonschema; true';
      const printed = execFileSync("zsh", ["-fc", stubs + script + call, "zsh", "jsonschema", ...words], {
        encoding: "utf8",
      });
      expect(printed.trim()).toBe(offered.join(" "));
    }
  });
});
