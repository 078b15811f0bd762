// Bundles the installed package for a browser, and runs it where nothing of Node exists.
import fs from "node:fs";
import vm from "node:vm";
import * as esbuild from "esbuild";

const DRAFT = "https://json-schema.org/draft/2020-12/schema";

/** Each answer needs another part that loads on first use. */
const PAGE = `
import { bundle, fix, lint, validate } from "jsonschema-tidy";

const schema = (keywords) => ({ value: { $schema: "${DRAFT}", ...keywords } });
const text = (keywords) => JSON.stringify(schema(keywords).value);
const ids = ({ findings }) => findings.map(({ id }) => id);
const verdict = (...args) => validate(...args).then(({ valid }) => valid, ({ name }) => name);
const part = { name: "b.yaml", text: "items: [true]" };
const nested = schema({ pattern: "^(a+)+$" });

globalThis.answers = (async () => ({
  lint: ids(await lint(text({ minLenght: 1 }))),
  words: ids(await lint(text({ enum: ["request-start", "requst-end"] }))),
  json: (await fix(text({ enum: [1] }), { format: true })).text,
  yaml: (await fix("enum:   [1] # one\\n", { defaultDialect: "2020-12", format: true })).text,
  metaschema: await verdict(schema({ $ref: "${DRAFT}" }), { value: { items: { type: 1 } } }),
  unevaluated: await verdict(schema({ unevaluatedProperties: false }), { name: "a.toml", text: "a = 1" }),
  json5: await verdict(schema({ required: ["a"] }), { name: "a.json5", text: "{ a: 1 }" }),
  lines: await verdict(schema({ type: "integer" }), { name: "a.jsonl", text: "1\\n2.5\\n" }),
  format: await verdict(schema({ format: "idn-hostname" }), { value: "-é" }, { assertFormats: true }),
  bundle: JSON.parse((await bundle(text({ $ref: "b.yaml" }), { withoutId: true, references: [part] })).text).$defs,
  patterns: [await verdict(nested, { value: "aaa" }), await verdict(nested, { value: "a".repeat(60) + "!" })],
}))().then(JSON.stringify, (error) => error.stack);
`;

const EXPECTED = JSON.stringify({
  lint: ["misspelt_keyword"],
  words: ["misspelt_name"],
  json: `{\n  "$schema": "${DRAFT}",\n  "const": 1\n}\n`,
  yaml: "const: 1 # one\n",
  metaschema: false,
  unevaluated: false,
  json5: true,
  lines: false,
  format: false,
  bundle: { "b.yaml": { prefixItems: [true] } },
  patterns: [true, "SchemaError"],
});

const faultOf = (answers) => answers !== EXPECTED && `expected ${EXPECTED}, but got ${answers}`;

export function bundleForBrowser(folder) {
  const stdin = { contents: PAGE, resolveDir: folder };
  return esbuild.buildSync({ stdin, bundle: true, platform: "browser", write: false }).outputFiles[0].text;
}

/** Only the globals that browsers and workers have too. */
export async function faultWithoutNode(bundle) {
  const context = vm.createContext({ console, performance, structuredClone, TextDecoder, TextEncoder, URL });
  vm.runInContext(bundle, context);
  return faultOf(await context.answers);
}

export function faultInChromium(bundle, scratch) {
  const show = "answers.then((text) => document.body.append(`answers:${encodeURIComponent(text)}:`))";
  const html = `<!doctype html><meta charset="utf-8"><body><script src="page.js"></script><script>${show}</script>`;
  scratch.write({ "page.js": bundle, "page.html": html });
  const flags = ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking"];
  flags.push(
    "--disable-component-update",
    "--disable-sync",
    `--user-data-dir=${fs.mkdtempSync(scratch.path("profile"))}`,
  );
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const { stdout, text } = scratch.run("chromium", ...flags, "--dump-dom", scratch.path("page.html"));
  return faultOf(decodeURIComponent(/answers:([^$:]*):/.exec(stdout)?.[1] ?? "") || text);
}
