// Running a rule many times in a row is faster than running all rules on each subschema in turn, since the rule's code
// stays in the processor's cache.
import { entryOf } from "../collections/maps.js";
import type { Context, FileFacts, Rule } from "../rule/index.js";
import type { Subschema } from "../schema/index.js";
import { dispatcher } from "./dispatch.js";

/** So many subschemas stay in the cache too, while one rule after another checks them. */
const SUBSCHEMAS_PER_AGENDA = 512;

/** What a rule has to check: the contexts at the first `count` positions. The next agenda fills it again. */
export interface Task {
  readonly rule: Rule;
  readonly positions: number[];
  count: number;
}

interface Agenda {
  contexts: Context[];
  tasks: Task[];
}

type TaskFinder = (triggered: readonly Rule[]) => readonly Task[];

/** Subschemas trigger few combinations of rules, so each is looked up once. */
function taskFinder(): TaskFinder {
  const tasks = new Map<Rule, Task>();
  const taskOf = (rule: Rule): Task => entryOf(tasks, rule, () => ({ rule, positions: [], count: 0 }));
  const combinations = new Map<readonly Rule[], readonly Task[]>();
  return (triggered) => {
    let found = combinations.get(triggered);
    if (!found) combinations.set(triggered, (found = triggered.map(taskOf)));
    return found;
  };
}

const TASK_FINDERS = new WeakMap<readonly Rule[], TaskFinder>();

function agendaOf(nodes: readonly Subschema[], rules: readonly Rule[], file: FileFacts): Agenda {
  if (!TASK_FINDERS.has(rules)) TASK_FINDERS.set(rules, taskFinder());
  const tasksFor = TASK_FINDERS.get(rules)!;
  const rulesFor = dispatcher(rules);
  const agenda: Agenda = { contexts: [], tasks: [] };
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index]!;
    if (!node.isLinted) continue;
    const position = agenda.contexts.push({ schema: node.schema, node, dialect: node.dialect, file }) - 1;
    const tasks = tasksFor(rulesFor(node));
    for (let at = 0; at < tasks.length; at++) {
      const task = tasks[at]!;
      if (task.count === 0) agenda.tasks.push(task);
      task.positions[task.count++] = position;
    }
  }
  return agenda;
}

/** Hands out the work on some subschemas, a part at a time. Each rule gets them in their order. */
export function workThrough(
  nodes: readonly Subschema[],
  rules: readonly Rule[],
  file: FileFacts,
  work: (task: Task, contexts: readonly Context[]) => void,
): void {
  for (let start = 0; start < nodes.length; start += SUBSCHEMAS_PER_AGENDA) {
    const { contexts, tasks } = agendaOf(nodes.slice(start, start + SUBSCHEMAS_PER_AGENDA), rules, file);
    try {
      for (const task of tasks) work(task, contexts);
    } finally {
      for (const task of tasks) task.count = 0;
    }
  }
}
