import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/json/index.js";
import { DRAFT_07, sandbox, schema, UNPRIVILEGED } from "../support/cli.js";

const S = schema({ type: "string" });
const each = (...names) => Object.fromEntries(names.map((name) => [name, S]));

async function linted(box, args = [], options = {}) {
  const { stderr } = await box.run(["lint", "-v", "-o", "enum_to_const", ...args], options);
  return [...stderr.matchAll(/^linted (.*): \d+ finding/gm)].map((match) => match[1]).sort((a, b) => (a < b ? -1 : 1));
}

describe("folders", () => {
  test("finds the four endings, in hidden folders too, and skips packages and version control", async () => {
    const skipped = [
      "e.txt",
      "node_modules/p/a.json",
      "x/node_modules/a.json",
      ".git/a.json",
      ".hg/a.json",
      "env/a.json",
    ];
    const box = sandbox({
      ...each("a.json", "b.jsonc", "x/c.yaml", ".hidden/d.YML", ...skipped),
      "env/pyvenv.cfg": "",
    });
    expect(await linted(box)).toEqual([".hidden/d.YML", "a.json", "b.jsonc", "x/c.yaml"]);
    expect(await linted(box, ["node_modules/p", "e.txt"])).toEqual(["e.txt", "node_modules/p/a.json"]);
  });

  test("--extension replaces the endings, with or without the dot", async () => {
    const box = sandbox(each("a.schema.json", "aschema.json", "b.json", "c.txt", "bare"));
    expect(await linted(box, ["-e", ""])).toEqual(["bare"]);
    expect(await linted(box, ["-e", "schema.json", "-e", ".txt"])).toEqual(["a.schema.json", "c.txt"]);
  });

  test("--ignore takes paths and globs, and wins over a name", async () => {
    const box = sandbox(each("old/a.json", "older/a.json", "x/b.gen.json", "x/gen/c.json", "d.json"));
    expect(await linted(box, ["-i", "old", "-i", "**/*.gen.json", "-i", "*/gen"])).toEqual(["d.json", "older/a.json"]);
    expect(await linted(box, ["old/a.json", "d.json", "-i", "./old/"])).toEqual(["d.json"]);
  });

  test("says when it finds no schema, and under --verbose why", async () => {
    const box = sandbox({ "package.json": { type: "module" }, "empty.json": "" });
    const { code, stderr, json } = await box.run("lint --json");
    expect([code, json]).toEqual([0, { valid: true, health: null, errors: [] }]);
    expect(stderr).toContain("found no schema in the working directory");
    expect((await box.run("lint -v")).stderr).toMatch(
      /skipped empty.json: it is empty\nskipped package.json: it is a tool's/,
    );
  });

  test("a missing path exits 6 with a suggestion", async () => {
    const box = sandbox(each("schema.json"));
    const { code, json } = await box.run("lint shcema.json --json");
    expect([code, json.filePath]).toEqual([6, box.path("shcema.json")]);
    expect(json.error).toContain("did you mean `schema.json`?");
  });
});

describe("globs", () => {
  test("match files of any ending, and folders, but no data and no packages", async () => {
    const box = sandbox({
      ...each("a.json", "s/b.json", "s/c.schema", "s/deep/d.json", "node_modules/e.json"),
      "package.json": { type: "module" },
      "s/README.md": `# Example\n\nWrite this:\n\n\`\`\`json\n${S}\`\`\`\n`,
      "s/user.schema.ts": "export const user = { type: 'object' };",
    });
    expect(await linted(box, ["**/*.json"])).toEqual(["a.json", "s/b.json", "s/deep/d.json"]);
    expect(await linted(box, ["s/*.{json,schema}"])).toEqual(["s/b.json", "s/c.schema"]);
    expect(await linted(box, ["s/*"])).toEqual(["s/b.json", "s/c.schema", "s/deep/d.json"]);
    expect(await linted(box, [box.path("s/*.json"), "../*.json"], { cwd: "s" })).toEqual(["../a.json", "b.json"]);
  });

  test("a path that exists is no glob", async () => {
    const box = sandbox(each("[id].json", "i.json", "[x]/a.json", "x/b.json"));
    expect(await linted(box, ["[id].json", "[x]/*.json"])).toEqual(["[id].json", "[x]/a.json"]);
  });

  test("one that matches nothing exits 6", async () => {
    expect(await sandbox(each("a.json")).run("lint *.yaml")).toMatchObject({
      code: 6,
      stderr: expect.stringContaining("`*.yaml`"),
    });
  });
});

describe(".gitignore", () => {
  test("skips just what Git skips, from any folder", async () => {
    const box = sandbox({
      ...each(
        "a.json",
        "A.gen.json",
        "keep.gen.json",
        "dist/a.json",
        "DIST/a.json",
        "src/dist/a.json",
        "src/b.gen.json",
      ),
      ...each("build/a.json", "src/build/a.json", "src/build/x.gen.json", "src/local.json", "src/deep/local.json"),
      ...each("src/private.json", "src/#1.json", "src/.../a.json", "src/[b]uild/a.json"),
      ".gitignore": "\uFEFF/dist/\r\n*.gen.json\r\n!keep.gen.json\r\nbuild/\r\n\\#*\r\n",
      "src/.gitignore": "/local.json\n!build/\n!b.gen.json\n",
    });
    const git = (args, cwd) => execFileSync("git", args, { cwd: box.path(cwd), encoding: "utf8" });
    git(["init", "-q"]);
    box.write(".git/info/exclude", "private.json\n");
    for (const cwd of [".", "src", "src/build"]) {
      const seen = git(["ls-files", "-oz", "--exclude-standard", "*.json"], cwd).split("\0").filter(Boolean);
      expect(seen.length).toBeGreaterThan(0);
      expect(await linted(box, [], { cwd })).toEqual(seen);
    }
  });

  test("doesn't reach into a repository from above it", async () => {
    const box = sandbox({ ...each("repo/a.json", "b.json"), ".gitignore": "*.json", "repo/.git": "gitdir: x" });
    expect(await linted(box, [], { cwd: "repo" })).toEqual(["a.json"]);
    expect(await linted(box)).toEqual(["repo/a.json"]);
  });

  test("yields to a named file or folder", async () => {
    const box = sandbox({ ...each("dist/x/a.json", "b.json", "src/b.json"), ".gitignore": "dist\nb.json" });
    expect(await linted(box, ["dist/x", "b.json", "src"])).toEqual(["b.json", "dist/x/a.json"]);
  });
});

describe("odd files", () => {
  test("reads a file once, under its own name, through links and loops", async () => {
    const box = sandbox(each("s/real/z.json", "outside/b.json"));
    const links = {
      "s/a.json": "real/z.json",
      "s/alias": "real",
      "s/real/up": "..",
      "s/top": "../..",
      "s/self.json": "self.json",
      "s/dead.json": "none",
      "s/out": "../outside",
    };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, box.path(name));
    expect(await linted(box, ["s", "./s/", "s/real/z.json"])).toEqual(["s/out/b.json", "s/real/z.json"]);
  });

  test("never waits on a pipe that it finds or that a reference names", async () => {
    const box = sandbox({ "a.json": schema({ items: { $ref: "pipe.json" } }) });
    execFileSync("mkfifo", [box.path("pipe.json")]);
    expect(box.spawn("lint -v", { timeout: 20_000 }).stderr).toContain("skipped pipe.json: it is no regular file");
  });

  test("takes odd names as they are", async () => {
    const names = ["-dash.json", "100%.json", "__proto__/a.json", "a #1?.json", "back\\slash.json", "größe 😀.json"];
    const box = sandbox(Object.fromEntries(names.map((name) => [name, schema({ enum: [1] })])));
    const { json } = await box.run("lint -j -o enum_to_const");
    expect(json.errors.map(({ path }) => path)).toEqual(names.map(box.path));
  });

  test.runIf(process.platform === "linux")("says so if a name is not valid UTF-8", async () => {
    const box = sandbox();
    fs.writeFileSync(Buffer.from(box.path("é.json"), "latin1"), S);
    const { stdout } = await box.run("lint");
    fs.rmSync(Buffer.from(box.path("é.json"), "latin1"));
    expect(stdout).toContain("its name is not valid UTF-8");
  });

  test("reports a file or folder that can't be read, and goes on", () => {
    const box = sandbox({ ...each("a.json", "locked/b.json"), "c.json": schema({ enum: [1] }) });
    for (const name of ["a.json", "locked"]) fs.chmodSync(box.path(name), 0);
    const { code, stdout } = box.spawn("lint -o enum_to_const", UNPRIVILEGED);
    fs.chmodSync(box.path("locked"), 0o700);
    expect(code).toBe(2);
    expect(stdout).toMatch(
      /a.json.*file can't be read: permission denied[^]*c.json.*enum_to_const[^]*locked.*folder can't be read/,
    );
  });

  test("reports a schema over the size limit, and skips such data", async () => {
    const box = sandbox({ "a.json": S, "data.json": "[1, 2" });
    for (const name of ["a.json", "data.json"]) fs.truncateSync(box.path(name), LIMITS.fileBytes + 1);
    const { stdout } = await box.run("lint");
    expect(stdout).toContain("a.json:1:1: error: the file is larger than the limit of 64 MiB");
    expect(stdout).toContain("in 1 file.");
  });
});

describe("schemas and data", () => {
  const object = { type: "object", properties: { a: { type: "string" } } };

  test.each([
    ["a fragment", "a.json", { type: "string", maxLength: 3 }],
    ["a fragment with keys of its own", "a.json", { ...object, category: "x", links: [], program: "*", owner: "y" }],
    ["a fragment with a wrong value", "a.json", { ...object, required: true }],
    ["a reference", "a.yaml", "$ref: b.yaml\n"],
    ["definitions only", "a.json", { definitions: { a: { type: "string" } } }],
    ["a map of definitions", "_definitions.yaml", "id: _definitions\nuuid:\n  type: string\nstate:\n  enum: [a, b]\n"],
    ["a name that says so", "a.schema.json", { title: "Anything" }],
    ["a boolean", "any.schema.json", "true"],
    ["everyday keywords among schemas", "schemas/a.json", { title: "A", required: ["a"] }],
    ["a schema named like a tool's file", "package.json", S],
    ["a schema named like the configuration", "jsonschema.json", S],
    ["a misspelt dialect", "a.json", { $schema: "http://json-schema.org/draft-7/schema" }],
    ["an unknown dialect", "a.json", { $schema: "https://example.com/meta", ...object }],
    ["a broken file with a dialect", "a.json", `{"$schema": "${DRAFT_07}", `],
    ["a broken fragment", "a.json", '{\n  "type": "object"\n  "properties": {}\n}'],
    ["a broken YAML fragment", "a.yaml", "type: object\nproperties:\n  a: [\n"],
    ["Latin-1", "a.json", Buffer.from(schema({ title: "é" }), "latin1")],
    ["UTF-16", "a.json", Buffer.from(`\uFEFF${S}`, "utf16le")],
  ])("counts %s", async (_, name, content) => {
    expect(await linted(sandbox({ [name]: content }))).toEqual([name]);
  });

  test.each([
    ["a manifest", "manifest.json", { name: "a", type: "module", description: "b", dependencies: { c: "1" } }],
    ["a lockfile", "pnpm-lock.yaml", "lockfileVersion: 9\ntype: object\n"],
    [
      "a workflow",
      ".github/workflows/a.yml",
      "name: a\non:\n  workflow_call:\n    inputs:\n      a:\n        type: string\n",
    ],
    ["an OpenAPI document", "schemas/api.json", { openapi: "3.1.0", components: { schemas: { a: object } } }],
    ["a Swagger document", "api.json", { swagger: "2.0", definitions: { a: object } }],
    ["a Kubernetes template", "crd.yaml", "apiVersion: v1\n{{- if .x }}\ntype: object\nproperties: [\n"],
    ["GeoJSON", "a.json", { type: "Feature", properties: { name: "a" }, geometry: null }],
    ["a list with a title", "a.json", { title: "Cart", items: [{ id: 1, price: 2 }] }],
    ["a GraphQL schema", "schema.json", { data: { __schema: { types: [] } } }],
    ["a list", "a.json", [object]],
    ["an instance of a remote schema", "a.json", { $schema: "https://example.com/tool.json", type: "string" }],
    ["a map that nothing refers to", "options.json", { a: { type: "string" }, b: { type: "number" } }],
    ["broken data", "a.json", '{"name": "a", "type": '],
    ["a resource fork", "._a.schema.json", Buffer.from([0, 5, 22, 7])],
  ])("passes over %s", async (_, name, content) => {
    const box = sandbox({ [name]: content });
    expect(await linted(box)).toEqual([]);
    expect(await linted(box, [name])).toEqual([name]);
  });

  test("counts a doubtful file that a schema refers to", async () => {
    const box = sandbox({
      "a.yaml": "items:\n  $ref: '_my terms.yaml#/b'\n",
      "_my terms.yaml": "b:\n  type: string\n",
    });
    expect(await linted(box)).toEqual(["_my terms.yaml", "a.yaml"]);
  });

  test("tells a custom metaschema's schemas from an ordinary schema's instances", async () => {
    const box = sandbox({
      "meta.json": schema({ $id: "https://example.com/meta", allOf: [{ $ref: DRAFT_07 }] }),
      "form.json": schema({ $id: "https://example.com/form", ...object }),
      "s/by-id.json": { $schema: "https://example.com/meta", type: "string" },
      "s/by-path.json": { $schema: "../meta.json", type: "string" },
      "s/instance.json": { $schema: "https://example.com/form", ...object },
      "s/local-instance.json": { $schema: "../form.json", ...object },
    });
    expect(await linted(box)).toEqual(["form.json", "meta.json", "s/by-id.json", "s/by-path.json"]);
    expect(await linted(box, ["s", "-r", "*.json"])).toEqual(["s/by-id.json", "s/by-path.json"]);
  });
});
