import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver-protocol/node";
import { sandbox, schema } from "../support/cli.js";
import { connect, eventually, TestClient } from "../support/lsp.js";
import { serve } from "../support/server.js";

const SLIP = schema({ type: "string", minLenght: 3 });
const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
const script = (...messages) =>
  messages.map((one) => framed(typeof one === "string" ? one : JSON.stringify({ jsonrpc: "2.0", ...one }))).join("");
const INITIALIZE = { id: 1, method: "initialize", params: { capabilities: {} } };

/** Fails unless the text holds whole messages and nothing else. */
function messagesIn(stdout) {
  const bodies = stdout.split(/Content-Length: \d+\r\n\r\n/).slice(1);
  expect(bodies.map(framed).join("")).toBe(stdout);
  return bodies.map((body) => JSON.parse(body));
}

describe("the life cycle", () => {
  test("refuses what comes before initialize, after shutdown, or is unknown", async () => {
    const client = new TestClient(sandbox({ "a.json": SLIP }));
    const codeOf = (method, ...params) => client.request(method, ...params).catch(({ code }) => code);
    expect(await codeOf("shutdown")).toBe(-32002);
    await client.initialize();
    expect([await codeOf("initialize", {}), await codeOf("constructor"), await codeOf("textDocument/hover")]).toEqual([
      -32600, -32601, -32602,
    ]);
    const textDocument = { uri: client.uri("a.json") };
    for (const position of [undefined, { line: -1, character: 0 }, { line: "1" }])
      expect(await codeOf("textDocument/hover", { textDocument, position })).toBe(-32602);
    expect(await codeOf("textDocument/hover", { textDocument, position: { line: 2 ** 53, character: 0 } })).toBeNull();
    client.notify("$/unknown", {});
    client.notify("textDocument/didChange", {
      textDocument: { uri: client.uri("a.json"), version: 1 },
      contentChanges: [],
    });
    expect(await client.request("shutdown")).toBeNull();
    expect(await codeOf("textDocument/hover", {})).toBe(-32600);
  });

  test.each([
    [0, [INITIALIZE, "{ no JSON", { id: 2, method: "shutdown" }, { method: "exit" }], [null, 1, 2]],
    [1, [INITIALIZE, { method: "exit" }], [1]],
    [1, [INITIALIZE], [1]],
  ])("ends with the exit code %i, case %#", (exitCode, messages, ids) => {
    const { code, stdout } = sandbox().spawn("lsp --stdio --clientProcessId=1", {
      stdin: script(...messages),
      timeout: 20_000,
    });
    expect(new Set(messagesIn(stdout).map(({ id }) => id))).toEqual(new Set(ids));
    expect(code).toBe(exitCode);
  });

  test("loads its library for no other command", () => {
    const box = sandbox({
      "a.json": SLIP,
      "spy.cjs": `process.on("exit", () => console.error(Object.keys(require.cache).join()))`,
    });
    const loaded = (line) => box.spawn(line, { env: { NODE_OPTIONS: "--require ./spy.cjs" } }).stderr;
    expect(loaded("lsp")).toContain("vscode-jsonrpc");
    expect(loaded("lint") + loaded("lsp --help")).not.toContain("vscode-");
  });
});

describe("stale work", () => {
  test("a request that is cancelled before its turn isn't run", async () => {
    const client = await connect(sandbox({ "a.json": SLIP }), ["a.json"]);
    const source = new CancellationTokenSource();
    const answer = client.request(
      "textDocument/diagnostic",
      { textDocument: { uri: client.uri("a.json") } },
      source.token,
    );
    source.cancel();
    await expect(answer).rejects.toMatchObject({ code: -32800 });
  });

  test("a burst of changes is linted once, at its last version", async () => {
    const client = await connect(sandbox({ "a.json": SLIP }), ["a.json"]);
    await eventually(() => expect(client.pushed("a.json")).toBeDefined());
    const changeTo = (version) => ({
      method: "textDocument/didChange",
      params: {
        textDocument: { uri: client.uri("a.json"), version },
        contentChanges: [{ text: schema({ title: `${version}` }) }],
      },
    });
    client.ends.input.write(script(...Array.from({ length: 50 }, (_, at) => changeTo(at + 2))));
    const versions = () => client.sent("textDocument/publishDiagnostics").map(({ version }) => version);
    await eventually(() => expect(versions().at(-1)).toBe(51));
    expect(versions().length).toBeLessThan(10);
  });
});

test("nothing is fetched until a setting allows it", async () => {
  const server = await serve({ "/s.json": schema({ required: ["a"] }) });
  const box = sandbox({
    "data.json": { $schema: server.url("/s.json") },
    "a.json": schema({ not: { $ref: server.url("/s.json#/none") } }),
  });
  const client = await connect(box, ["data.json", "a.json"]);
  expect(await client.diagnostics("data.json")).toMatchObject([{ code: "unusable_schema", severity: 3 }]);
  expect([await client.codes("a.json"), server.requests]).toEqual([[], []]);
  client.notify("workspace/didChangeConfiguration", { settings: { jsonschema: { http: true } } });
  expect([await client.codes("data.json"), await client.codes("a.json")]).toEqual([
    ["required"],
    ["invalid_external_ref"],
  ]);
});

describe("the project's code", () => {
  const noisy = (mark) => `import fs from "node:fs";
    fs.writeFileSync(new URL("${mark}", import.meta.url), "");
    console.log("noise");
    process.stdout.write("noise");`;
  const plugin = (id) => `${noisy("plugin.ran")}
    export default { rules: [{ id: "${id}", summary: "Ours.", scope: "root", check: () => [{ at: [], message: "found" }] }] };`;
  const project = () =>
    sandbox({
      "a.json": schema({ title: "A" }),
      "jsonschema.json": { plugins: ["./ours.mjs"] },
      "ours.mjs": plugin("ours/one"),
      "prettier.config.mjs": `${noisy("prettier.ran")} export default { tabWidth: 7 };`,
    });
  const ran = (box) => fs.readdirSync(box.root).filter((name) => name.endsWith(".ran"));

  test.each([
    ["nothing is said", false, undefined],
    ["the client says so", true, { trusted: false }],
  ])("doesn't run if the workspace isn't trusted: %s", async (_, isTrusted, initializationOptions) => {
    const box = project();
    box.write(".gitignore", "a.log.json\n");
    box.write("a.log.json", "{}");
    for (const line of [
      ["init", "-q"],
      ["config", "core.fsmonitor", "touch git.ran"],
    ])
      execFileSync("git", line, { cwd: box.root });
    const client = await new TestClient(box, { isTrusted }).initialize({ initializationOptions });
    client.notify("workspace/didChangeConfiguration", { settings: { jsonschema: { trusted: true } } });
    client.open("a.json");
    expect([await client.codes("a.json"), await client.ask("formatting", "a.json")]).toEqual([[], []]);
    await eventually(() => expect(client.sent("window/showMessage")[0].message).toContain("isn't trusted"));
    expect(ran(box)).toEqual([]);
  });

  test("runs in a trusted one, is reloaded, and can't write among the messages", async () => {
    const box = project();
    const client = new TestClient(box, { args: ["--trusted"] });
    let stdout = "";
    client.ends.output.on("data", (chunk) => (stdout += chunk));
    (await client.initialize()).open("a.json");
    expect(await client.codes("a.json")).toEqual(["ours/one"]);
    expect(await client.ask("formatting", "a.json")).not.toEqual([]);
    box.write("ours.mjs", plugin("ours/two"));
    await eventually(() => expect(client.pushed("a.json")).toEqual(["ours/two"]));
    expect(ran(box)).toEqual(["plugin.ran", "prettier.ran"]);
    expect(messagesIn(stdout).length).toBeGreaterThan(3);
  });
});
