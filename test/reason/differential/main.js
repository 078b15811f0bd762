// The long run: npm run differential:solver -- [--seed N] [--count N] [--from N]
import { parseArgs } from "node:util";
import { campaign } from "./campaign.js";

const { values } = parseArgs({
  options: {
    seed: { type: "string", default: String(Date.now() % 1e6) },
    count: { type: "string", default: "20000" },
    from: { type: "string", default: "0" },
  },
});
const [seed, cases, from] = [values.seed, values.count, values.from].map(Number);
if (![seed, cases, from].every(Number.isSafeInteger)) {
  console.error("--seed, --count and --from take integers");
  process.exit(2);
}

console.log(`${cases} pairs of schemas of seed ${seed}`);
const { figures, failures } = await campaign({ seed, from, cases });
for (const failure of failures) console.log(`\n${JSON.stringify(failure)}`);
console.log(`\n${JSON.stringify(figures)}\n${failures.length} failures`);
process.exitCode = failures.length > 0 ? 1 : 0;
