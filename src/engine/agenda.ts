// Running a rule many times in a row is faster than running all rules on each subschema in turn, since the rule's code
// stays in the processor's cache.
import { entryOf } from "../collections/maps.js";
import type { Context, FileFacts, Rule } from "../rule/index.js";
import type { Subschema } from "../schema/index.js";
import { dispatcher } from "./dispatch.js";

/** What each rule has to check, in the order of the subschemas. */
export type Agenda = Map<Rule, Context[]>;

/** So many subschemas stay in the cache too, while one rule after another checks them. */
const SUBSCHEMAS_PER_AGENDA = 512;

function agendaOf(nodes: readonly Subschema[], rulesFor: ReturnType<typeof dispatcher>, file: FileFacts): Agenda {
  const agenda: Agenda = new Map();
  const queueOf = (rule: Rule): Context[] => entryOf(agenda, rule, () => []);
  // Subschemas trigger few combinations of rules, so each is looked up once.
  const combinations = new Map<readonly Rule[], Context[][]>();
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index]!;
    if (!node.isLinted) continue;
    const context: Context = { schema: node.schema, node, dialect: node.dialect, file };
    const rules = rulesFor(node);
    let queues = combinations.get(rules);
    if (!queues) combinations.set(rules, (queues = rules.map(queueOf)));
    for (let at = 0; at < queues.length; at++) queues[at]!.push(context);
  }
  return agenda;
}

/** The work on some subschemas, a part at a time. */
export function* agendasFor(nodes: readonly Subschema[], rules: readonly Rule[], file: FileFacts): Generator<Agenda> {
  const rulesFor = dispatcher(rules);
  for (let start = 0; start < nodes.length; start += SUBSCHEMAS_PER_AGENDA)
    yield agendaOf(nodes.slice(start, start + SUBSCHEMAS_PER_AGENDA), rulesFor, file);
}
