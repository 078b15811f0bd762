// The long run: npm run differential:upgrade -- [--seed N] [--count N]
import { parseArgs } from "node:util";
import { builtInRules as rules } from "../../rules/index.js";
import { upgradeCampaign } from "./upgrades.js";

const { values } = parseArgs({
  options: { seed: { type: "string", default: String(Date.now() % 1e6) }, count: { type: "string", default: "20000" } },
});
const [seed, cases] = [Number(values.seed), Number(values.count)];
console.log(`${cases} cases of seed ${seed}`);
const { failures, figures } = await upgradeCampaign({
  rules,
  seed,
  cases,
  onFailure: (text) => console.log(`\n${text}`),
});
console.log(`\n${JSON.stringify(figures, null, 2)}\n${failures.length} failures`);
process.exitCode = failures.length > 0 ? 1 : 0;
