import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig } from "vitest/config";

/** These mock a module, or look at what has been loaded so far. All others share their modules, which saves a third. */
const ISOLATED = [
  "test/{bundle,reason}/differential.test.ts",
  "test/cli/{output,writing}.test.ts",
  "test/rules/slips.test.ts",
  "test/validate/data-input.test.ts",
  "test/workspace/store.test.ts",
];

const project = (test) => ({
  // The shipped plugins import the kit by name, as anyone's would.
  resolve: { alias: { "jsonschema-tidy/kit": fileURLToPath(new URL("src/rule/kit.ts", import.meta.url)) } },
  test: { testTimeout: 120_000, hookTimeout: 120_000, ...test },
});

export default defineConfig({
  test: {
    projects: [
      project({
        name: "shared",
        include: ["test/**/*.test.{js,ts}"],
        exclude: [...defaultExclude, ...ISOLATED],
        isolate: false,
      }),
      project({ name: "isolated", include: ISOLATED }),
    ],
    globalSetup: "test/support/build.js",
    // By default one core is left free, which on two cores is half of the machine.
    maxWorkers: "100%",
  },
});
