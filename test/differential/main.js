// The long run: npm run differential -- [--seed N] [--count N] [--from N] [--rule ID]...
import { parseArgs } from "node:util";
import { builtInRules as rules } from "../../rules/index.js";
import { campaign, describeFailure } from "./campaign.js";

const { values } = parseArgs({
  options: {
    seed: { type: "string", default: String(Date.now() % 1e6) },
    count: { type: "string", default: "20000" },
    from: { type: "string", default: "0" },
    rule: { type: "string", multiple: true },
  },
});
const [seed, cases, from] = [values.seed, values.count, values.from].map(Number);
const focus = rules.filter(({ id, fixes }) => fixes && (values.rule?.includes(id) ?? true));
if (![seed, cases, from].every(Number.isSafeInteger) || focus.length < new Set(values.rule).size) {
  console.error("--seed, --count and --from take integers, and --rule the id of a rule with a fix");
  process.exit(2);
}

console.log(`${cases} cases of seed ${seed}`);
const onFailure = (failure) => console.log(`\n${describeFailure(failure)}`);
const result = await campaign({ rules, focus, seed, from, cases, mostFailures: 50, onFailure });
const rarest = [...result.exercised].filter(([, times]) => times > 0).sort(([, a], [, b]) => a - b);
const { user, system } = process.cpuUsage();
console.log(`\n${JSON.stringify({ ...result.figures, cpuSeconds: Math.round((user + system) / 1e6) }, null, 2)}`);
console.log(
  `${rarest.length} safe fixes exercised, least often: ${rarest.slice(0, 3).join("; ").replaceAll(",", " ×")}`,
);
console.log(`never exercised: ${result.unexercised.join(", ") || "none"}`);
console.log(`${result.failures.length} kinds of failure`);
process.exitCode = result.failures.length > 0 ? 1 : 0;
