// The long run: npm run differential:upgrade -- [--seed N] [--count N]
import { parseArgs } from "node:util";
import { builtInRules as rules } from "../../rules/index.js";
import { openApiCampaign, upgradeCampaign } from "./upgrades.js";

const { values } = parseArgs({
  options: { seed: { type: "string", default: String(Date.now() % 1e6) }, count: { type: "string", default: "20000" } },
});
const [seed, cases] = [Number(values.seed), Number(values.count)];
const onFailure = (text) => console.log(`\n${text}`);
for (const { subject, campaign, count } of [
  { subject: "schemas", campaign: upgradeCampaign, count: cases },
  { subject: "descriptions", campaign: openApiCampaign, count: Math.ceil(cases / 4) },
]) {
  console.log(`${count} cases of seed ${seed}, as ${subject}`);
  const { failures, figures } = await campaign({ rules, seed, cases: count, onFailure });
  console.log(`${JSON.stringify(figures, null, 2)}\n${failures.length} failures\n`);
  if (failures.length > 0) process.exitCode = 1;
}
