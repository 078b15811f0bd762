// The long run: npm run differential:bundle -- [--seed N] [--count N] [--from N]
import { parseArgs } from "node:util";
import { campaign } from "./campaign.js";

const { values } = parseArgs({
  options: {
    seed: { type: "string", default: String(Date.now() % 1e6) },
    count: { type: "string", default: "5000" },
    from: { type: "string", default: "0" },
  },
});
const [seed, cases, from] = [values.seed, values.count, values.from].map(Number);
console.log(`${cases} projects of seed ${seed}`);
const { figures, failures } = await campaign({ seed, cases, from, mostFailures: 50 });
for (const { index, fault, files } of failures) {
  console.log("\nproject %d: %s", index, fault);
  for (const [name, text] of Object.entries(files)) console.log(`  ${name}: ${text}`);
}
console.log(figures, `${failures.length} failures`);
process.exitCode = failures.length > 0 || !figures.bundles ? 1 : 0;
