import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { bundleForBrowser, faultWithoutNode } from "../../scripts/checks/support/browser.js";

test("the built package bundles for a browser, and lints, fixes and validates without Node", async () => {
  const bundle = bundleForBrowser(fileURLToPath(new URL("../..", import.meta.url)));
  expect(await faultWithoutNode(bundle)).toBe(false);
});
