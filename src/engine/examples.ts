import { equal, type JsonValue } from "../json/index.js";
import type { Example, Rule, Safety } from "../rule/index.js";
import { anyDialectNamed, type ProjectHost } from "../schema/index.js";
import { formatOf, loadSyntax } from "../syntax/index.js";
import { SyntaxFault } from "../syntax/source.js";
import { lintFiles } from "./analysis.js";
import type { FileResult, LintInput } from "./result.js";
import { Selection } from "./selection.js";

export interface ExampleOptions {
  host: ProjectHost;
  /** Rules whose guards apply, as in a real run. */
  others?: readonly Rule[];
  /** `fixed` must match byte for byte, not only in value. */
  exactText?: boolean;
}

export function defaultDialectOf(rule: Rule, { dialect = rule.dialects.at(-1) }: Example): string | undefined {
  return dialect === "none" || dialect === undefined ? undefined : anyDialectNamed(dialect).uri;
}

/** Nothing if the text doesn't parse. */
async function valueOf(name: string, text: string): Promise<JsonValue | undefined> {
  const parsed = (await loadSyntax(formatOf(name, text))).parse(text);
  return parsed instanceof SyntaxFault ? undefined : parsed.value;
}

/** Runs one rule on one text of its example. */
export async function runExample(
  rule: Rule,
  example: Example,
  text: string,
  fix: Safety | undefined,
  { host, others = [] }: ExampleOptions,
): Promise<FileResult> {
  const available = [...new Set([rule, ...others])];
  const exclude = others.filter((other) => other !== rule).map(({ id }) => id);
  const asked = example.preset ? { presets: [example.preset] } : { only: [rule.id] };
  const selection = new Selection(available, { ...asked, exclude });
  const files = [[example.name ?? "schema.json", text] as const, ...Object.entries(example.files ?? {})];
  const folder = new Map<string, JsonValue | undefined>();
  for (const [name, text] of rule.readsFolder ? files : []) folder.set(name, await valueOf(name, text));
  const inputs = files.map(([name, text]): LintInput => ({
    uri: `file:///example/${name}`,
    name,
    format: formatOf(name, text),
    text,
    defaultDialect: defaultDialectOf(rule, example),
    selection,
    settings: { knownKeywords: [], knownFormats: [], folder, ...example.settings },
  }));
  const load = async (uri: string): Promise<{ reason: string } | undefined> =>
    uri.startsWith("file:") ? { reason: "no such file" } : undefined;
  return (await lintFiles(inputs, { host: { timebox: host.timebox, load }, fix }))[0]!;
}

async function sameValue(a: string, b: string, name = "schema.json"): Promise<boolean> {
  const [x, y] = [await valueOf(name, a), await valueOf(name, b)];
  return x !== undefined && y !== undefined && equal(x, y);
}

/** How a rule fails one of its examples, if it does. */
export async function faultOfExample(
  rule: Rule,
  example: Example,
  options: ExampleOptions,
): Promise<string | undefined> {
  const { bad, fixed, good, unsafe } = example;
  const notes: string[] = [];
  const run = async (text: string, fix?: Safety): Promise<FileResult> => {
    const result = await runExample(rule, example, text, fix, options);
    notes.push(...result.notes);
    return result;
  };
  const complaint = async (text: string | undefined): Promise<string | undefined> =>
    text === undefined ? undefined : (await run(text)).diagnostics[0]?.message;

  if (bad === undefined && good === undefined) return "it has neither `bad` nor `good`";
  const onGood = await complaint(good);
  if (onGood) return `the rule fires on \`good\`: ${onGood}`;
  if (bad === undefined) return notes[0];
  if (!(await complaint(bad))) return notes[0] ?? "the rule doesn't fire on `bad`";
  if (unsafe && (await run(bad, "safe")).text !== bad) return "a safe fix changes `bad`, but the example says `unsafe`";
  const { text } = await run(bad, unsafe || fixed === undefined ? "unsafe" : "safe");
  if (fixed === undefined) return text === bad ? notes[0] : `\`bad\` has no \`fixed\`, but becomes ${text}`;
  if (text === bad) return notes[0] ?? `no ${unsafe ? "" : "safe "}fix changes \`bad\``;
  if (options.exactText ? text !== fixed : !(await sameValue(text, fixed, example.name)))
    return `\`bad\` becomes ${text}, not ${fixed}`;
  const onFixed = await complaint(fixed);
  return onFixed ? `the rule fires on \`fixed\`: ${onFixed}` : notes[0];
}

/** Runs all of a rule's examples. */
export async function checkExamples(
  rule: Rule,
  host: ProjectHost,
): Promise<{ name: string; fault: string | undefined }[]> {
  const outcomes = [];
  for (const [name, example] of Object.entries(rule.examples)) {
    outcomes.push({ name, fault: await faultOfExample(rule, example, { host }) });
  }
  return outcomes;
}
