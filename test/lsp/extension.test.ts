// The extension itself is driven by editors/vscode/check.mjs.
import fs from "node:fs";
import { expect, test } from "vitest";
import { PRESETS } from "../../src/rule/index.js";
import { editorSettingsOf } from "../../src/workspace/editor/settings.js";

const read = (name) => fs.readFileSync(new URL(`../../editors/vscode/${name}`, import.meta.url), "utf8");
const { properties } = JSON.parse(read("package.json")).contributes.configuration;

test("the extension offers every preset", () => {
  expect(properties["jsonschema.preset"].items.enum.toSorted()).toEqual(PRESETS.toSorted());
});

test.each(["preset", "schemas", "http"])("the server takes the extension's default of %s", (name) => {
  const [settings, notes] = [{ [name]: properties[`jsonschema.${name}`].default }, []];
  expect([editorSettingsOf(settings, notes), notes]).toEqual([settings, []]);
});
