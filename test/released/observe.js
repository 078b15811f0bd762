// What a program can rely on, as a flat list of facts. A later release may add facts, but must keep all of these.
import fs from "node:fs";

const $schema = "http://json-schema.org/draft-07/schema#";
const ONE = JSON.stringify({ $schema, enum: [1], minLenght: 1 });

export const FILES = {
  "schemas/one.json": ONE,
  "schemas/two.yaml": `$schema: "${$schema}"\nproperties:\n  a/b~: { enum: [2] }\n`,
  "other/port.json": { $schema, title: "Port", properties: { port: { type: "integer", default: 80 } } },
  "other/dead.json": { $schema, $ref: "#/gone" },
  "other/rule.json": { $schema, title: "house/titled", required: ["title"], "x-lint-examples": { a: { bad: {} } } },
  "other/suite.json": { target: "port.json", tests: [{ description: "a", valid: true, data: { port: "x" } }] },
  "other/good.json": { $schema: "port.json", port: 1 },
  "other/bad.json": { $schema: "port.json", port: "x" },
  "other/old.json": { $schema: "http://json-schema.org/draft-03/schema#" },
  "other/broken.txt": "{",
  // Every key that a configuration could have.
  "other/full.json": {
    path: "../schemas",
    defaultDialect: $schema,
    extension: [".json", ".yaml"],
    ignore: ["vendor"],
    resolve: { "https://example.com/port": "./port.json" },
    http: {
      allowedHosts: ["example.com"],
      blockedHosts: ["example.org"],
      cache: false,
      timeout: 5,
      retries: 1,
      maxBytes: 1000,
      maxDocuments: 5,
    },
    check: {
      associations: [{ files: "bad.json", schema: "./port.json", format: "json" }],
      suppressions: [{ files: "bad.json", keyword: "type", property: "port", reason: "Old" }],
      catalogFailure: "skip",
      requireCoverage: false,
      formatAssertion: true,
    },
    lint: {
      preset: ["recommended"],
      rules: [{ path: "./rule.json", topLevel: true }],
      exclude: ["house/titled"],
      severity: { enum_to_const: "error" },
      knownKeywords: ["mine"],
      knownFormats: ["mine"],
      overrides: [{ files: "../schemas/*.yaml", preset: "bugs", severity: { enum_to_const: "off" } }],
      suppressions: [{ rule: ["enum_to_const", "misspelt_keyword"], files: "../schemas/one.json", reason: "Old" }],
    },
  },
};

const COMMAND_LINES = [
  "lint other/port.json --preset bugs --json",
  "lint schemas --json",
  "lint schemas --json --statistics",
  "lint schemas --reporter sarif",
  "lint schemas --reporter github",
  "lint schemas --reporter junit",
  "lint schemas --diff --color never",
  "lint schemas/two.yaml --fail-on error",
  "lint schemas --list --json",
  "lint schemas -C other/full.json",
  "lint schemas -t other/rule.json -o house/titled --json",
  "lint schemas -d https://example.com/none --json",
  "lint schemas --only none --json",
  "lint none.json --json",
  "lint schemas -C other/broken.txt --json",
  "fmt schemas --check --json",
  "validate other/port.json other/good.json --json",
  "validate other/port.json other/bad.json --json",
  "validate other/dead.json other/good.json --json",
  "check other/bad.json --json",
  "check other/bad.json -C other/full.json",
  "test other/suite.json --json",
  "metaschema schemas --json",
  "metaschema other/old.json",
  "explain enum_to_const --json",
  "test-rules other/rule.json --json",
  "completion bash",
  "completion zsh",
  "--version",
  "none",
];

/** The type at each place of a value. The items of a list share a place, and so do a rule's examples. */
function fieldsOf(value, place = "") {
  if (Array.isArray(value)) return [`${place}: list`, ...value.flatMap((item) => fieldsOf(item, `${place}[]`))];
  if (value === null || value === undefined) return [];
  if (typeof value !== "object") return [`${place}: ${typeof value}`];
  const step = (key) => (place.endsWith(".examples") ? "*" : key);
  return Object.entries(value).flatMap(([key, member]) => fieldsOf(member, `${place}.${step(key)}`));
}

async function* commandFacts(run) {
  const commands = (await run("help")).stdout.matchAll(/^ {2}jsonschema ([a-z-]+) {2,}[A-Z]/gm);
  for (const [, command] of commands) {
    yield `command ${command}`;
    const flags = (await run(`help ${command}`)).stdout.matchAll(/^ {2}(-\w,| {3}) (--[\w-]+)( [A-Z]+)?/gm);
    for (const [, short, flag, value] of flags) {
      yield `${command} ${flag} ${value ? "takes a value" : "is a switch"}`;
      if (short.trim()) yield `${command} ${short.slice(0, 2)} is ${flag}`;
    }
  }
  for (const line of COMMAND_LINES) {
    const { code, stdout } = await run(line);
    yield `${line} exits with ${code}`;
    // Some commands print one document for each file.
    const documents = /--json|sarif/.test(line) ? stdout.split(/^(?=\{)/m) : [];
    for (const document of documents) yield* fieldsOf(JSON.parse(document), `${line} prints `);
  }
}

async function* libraryFacts(library) {
  for (const [name, value] of Object.entries(library)) yield `export ${name}: ${typeof value}`;
  for (const { id, presets } of library.listRules()) {
    yield `rule ${id}`;
    for (const preset of presets) yield `rule ${id} is in ${preset}`;
  }
  const port = { value: FILES["other/port.json"] };
  yield* fieldsOf(library.listRules(), "listRules()");
  yield* fieldsOf(await library.lint(ONE), "lint()");
  yield* fieldsOf(await library.fix([ONE]), "fix()");
  yield* fieldsOf(await library.validate(port, { text: "port: x" }), "validate()");
  yield* fieldsOf(await library.validate(port, { value: { port: 1 } }, { annotations: true }), "validate()");
}

/** `run` takes a command line, in a folder with `FILES`. */
export async function factsOf(run, library, manifestFile) {
  const { bin, exports } = JSON.parse(fs.readFileSync(manifestFile, "utf8"));
  const facts = [
    ...Object.keys(bin).map((name) => `bin ${name}`),
    ...Object.keys(exports).map((key) => `entry ${key}`),
  ];
  for await (const fact of commandFacts(run)) facts.push(fact);
  for await (const fact of libraryFacts(library)) facts.push(fact);
  return [...new Set(facts)].sort();
}

/** The names of the types that the text of src/index.ts and the files that it re-exports give to users. */
export function typesOf(indexFile) {
  const text = fs.readFileSync(indexFile, "utf8");
  const named = [...text.matchAll(/export type \{([^}]*)\}|[{,]\s+type (\w+)/g)].flatMap(([, list, one]) =>
    one ? [one] : list.match(/\w+/g),
  );
  const whole = [...text.matchAll(/export \* from "(.*)\.js"/g)].flatMap(([, name]) => {
    const inner = fs.readFileSync(new URL(`${name}.ts`, indexFile), "utf8");
    return [...inner.matchAll(/^export (?:type|interface) (\w+)/gm)].map(([, type]) => type);
  });
  return [...named, ...whole];
}
