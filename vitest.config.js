import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // The shipped plugins import the kit by name, as anyone's would.
  resolve: { alias: { "jsonschema-tidy/kit": fileURLToPath(new URL("src/rule/kit.ts", import.meta.url)) } },
  test: {
    include: ["test/**/*.test.{js,ts}"],
    globalSetup: "test/support/build.js",
    // By default one core is left free, which on two cores is half of the machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
