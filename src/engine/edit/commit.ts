import { breachesAmong, newBreach, type Breaches } from "../embedded-fixes.js";
import type { Documents } from "../live/documents.js";
import type { Run } from "../run-file.js";
import { brokenLink, planEdits, Refusal, type DocumentEdits, type Plan } from "./apply.js";
import { changesOf, type Change } from "./changes.js";
import { guardFindingsOf, ruleWithMoreFindings, type GuardFindings } from "./guard-findings.js";
import { Moves } from "./moves.js";

/** What edits must keep. They always keep comments, and where each reference leads that they don't write themselves. */
export interface Guards {
  /** Lets a file get more findings of the rules that guard fixes, such as a dead reference, or keywords that its dialect lacks. */
  allowsNewErrors?: boolean | undefined;
  /** Refuses if a file that Ajv's strict mode accepts would no longer be accepted. */
  keepsStrictMode?: boolean | undefined;
  /** Lets the text of a YAML anchor change, if the edits change each of its uses in that way. */
  editsAnchors?: boolean | undefined;
  /** A guard of the caller's own. It sees the edited documents, linked, and must not ask the analysis. */
  check?: ((project: Run["project"]) => Refusal | undefined | Promise<Refusal | undefined>) | undefined;
}

async function findingsIn({ sources }: Plan, run: Run, guards: Guards): Promise<Map<string, GuardFindings>> {
  const findings = new Map<string, GuardFindings>();
  if (guards.allowsNewErrors && !guards.keepsStrictMode) return findings;
  for (const { input } of sources.keys())
    findings.set(input.uri, await guardFindingsOf(run.files.get(input.uri)!, run));
  return findings;
}

function breachesIn({ sources }: Plan, { files }: Run, guards: Guards): Map<string, Breaches> {
  const uris = guards.allowsNewErrors ? [] : [...sources.keys()].map(({ input }) => input.uri);
  return new Map(uris.map((uri) => [uri, breachesAmong(files.get(uri)!.document.subschemas)]));
}

function worsening(uri: string, before: GuardFindings, after: GuardFindings, guards: Guards): Refusal | undefined {
  const rule = guards.allowsNewErrors ? undefined : ruleWithMoreFindings(after, before);
  if (rule) return new Refusal(`the edits would give the file a new finding of ${rule.id}`, uri);
  const failsNow = guards.keepsStrictMode && before.passesStrictMode && !after.passesStrictMode;
  return failsNow ? new Refusal("Ajv's strict mode would no longer accept the file", uri) : undefined;
}

/** Makes the edits and checks the guards. The old texts come back unless all of them hold and `keeps` is set. */
export async function commit(
  documents: Documents,
  edits: DocumentEdits,
  guards: Guards,
  keeps: boolean,
): Promise<Change[] | Refusal> {
  const oldRun = await documents.run("unsafe");
  const plan = planEdits(edits, oldRun, guards.editsAnchors);
  if (plan instanceof Refusal) return plan;
  const before = await findingsIn(plan, oldRun, guards);
  const breaches = breachesIn(plan, oldRun, guards);
  let isKept = false;
  try {
    for (const [{ input }, parsed] of plan.sources) await documents.set({ ...input, text: parsed.text, parsed });
    const run = await documents.run();
    let refusal = brokenLink(plan, run);
    if (refusal) return refusal;
    for (const [uri, after] of await findingsIn(plan, run, guards)) {
      refusal ??= worsening(uri, before.get(uri)!, after, guards);
    }
    for (const [uri, after] of breachesIn(plan, run, guards)) {
      if (newBreach(after, breaches.get(uri)!))
        refusal ??= new Refusal("the edits would write what the dialect lacks", uri);
    }
    refusal ??= await guards.check?.(run.project);
    if (refusal) return refusal;
    const changes = await changesOf(plan.sources);
    isKept = keeps;
    return changes.map((change) => ({ ...change, moves: new Moves(edits.get(change.input.uri)) }));
  } finally {
    if (!isKept) for (const { input } of plan.sources.keys()) await documents.set(input);
  }
}
