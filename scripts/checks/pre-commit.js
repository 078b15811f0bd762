// Tries .pre-commit-hooks.yaml with the real pre-commit. Set PRE_COMMIT_PROGRAM to try another than that on the PATH.
import { outcomeFault, Scratch, snapshotInto } from "./support/scratch.js";
import { Tally } from "./support/tally.js";

const PROGRAM = process.env.PRE_COMMIT_PROGRAM ?? "pre-commit";
const HOOKS = ["lint", "fix", "fmt", "check", "test"].map((name) => `jsonschema-${name}`);

const schema = (keywords) =>
  `{\n  "$schema": "http://json-schema.org/draft-07/schema#",\n  "description": "A port",\n  ${keywords}\n}\n`;
const CLEAN = {
  "schemas/port.json": schema('"type": "integer"'),
  "package.json": '{"name":"app","type":"module"}',
  "tsconfig.json": '{ /* comments */ "compilerOptions": {}, }',
  "data/cat.json": '{"type":"cat","required":true}',
  "chart/template.yaml": "{{ if .Values.on }}\nkind: [\n",
  "port.yaml": "# yaml-language-server: $schema=schemas/port.json\n80\n",
  "port.test.json": { target: "schemas/port.json", tests: [{ valid: true, data: 80 }] },
};

const scratch = Scratch.temporary();
const source = scratch.folder("source");
const rev = snapshotInto(source);
const repository = scratch.folder("repository", { PRE_COMMIT_HOME: scratch.path("cache") });
const configuration = {
  default_language_version: { node: "system" },
  repos: [{ repo: source.root, rev, hooks: HOOKS.map((id) => ({ id })) }],
};
repository.write({ ...CLEAN, ".pre-commit-config.yaml": configuration });
repository.commitAll();
console.log(repository.must(PROGRAM, "--version"));
repository.must(PROGRAM, "install-hooks");

/** Runs a hook as a commit of `files` would. */
function commit(hook, files) {
  repository.must("git", "reset", "-q", "--hard");
  repository.write(files);
  repository.must("git", "add", "-A");
  return repository.run(PROGRAM, "run", `jsonschema-${hook}`);
}

const textFault = (name, expected) => repository.read(name) !== expected && `${name} is\n${repository.read(name)}`;
const tally = new Tally();

tally.record("a clean repository passes, and its data stays", [
  outcomeFault(repository.run(PROGRAM, "run", "--all-files"), 0, new RegExp(`(Passed[^]*){${HOOKS.length}}`)),
  repository.must("git", "status", "--porcelain"),
]);
for (const hook of ["lint", "fix", "fmt"]) {
  const files = { "package.json": '{"type":"commonjs"}', "data/dog.yml": "type:   dog\nlegs: 4\n" };
  tally.record(`${hook} passes over data`, [outcomeFault(commit(hook, files), 0, /Passed/)]);
}
tally.record("a bad schema fails", [
  outcomeFault(commit("lint", { "a b.json": schema('"minLenght": 1') }), 1, /a b\.json:4:3: .*misspelt_keyword/),
]);
tally.record("a schema that doesn't parse fails", [
  outcomeFault(commit("lint", { "a.json": schema('"type": ') }), 1, /invalid_json/),
]);
tally.record("a fix is applied, and then passes", [
  outcomeFault(commit("fix", { "a.json": schema('"enum": [80]') }), 1, /files were modified/),
  textFault("a.json", schema('"const": 80')),
  outcomeFault(commit("fix", { "a.json": repository.read("a.json") }), 0, /Passed/),
]);
tally.record("a schema is formatted", [
  outcomeFault(commit("fmt", { "a.json": schema('"type":"string"') }), 1, /files were modified/),
  textFault("a.json", schema('"type": "string"')),
]);
const stricter = { "schemas/port.json": schema('"type": "string"') };
tally.record("a changed schema fails unchanged data", [outcomeFault(commit("check", stricter), 1, /port\.yaml:2:1/)]);
tally.record("a changed schema fails its tests", [outcomeFault(commit("test", stricter), 1, /FAIL/)]);

commit("lint", { "old.json": schema('"minLenght": 1') });
repository.commitAll();
tally.record("a schema outside the commit is not reported", [outcomeFault(commit("lint", stricter), 0, /Passed/)]);
tally.finish();
