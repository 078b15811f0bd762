import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { storeFinder } from "../../src/workspace/store.js";
import { sandbox } from "../support/cli.js";

afterEach(() => vi.restoreAllMocks());

test("finds a checkout's files above a folder, and reads the catalog once, when asked", () => {
  const box = sandbox({
    "src/schema-validation.jsonc": '// why\n{"skiptest": ["a"],}',
    "src/api/json/catalog.json": { schemas: [] },
  });
  const opened = vi.spyOn(fs, "openSync");
  const storeAround = storeFinder(box.host, () => expect.unreachable());
  const store = storeAround(box.uri("src/schemas/json"));
  expect(store.validation).toEqual({ skiptest: ["a"] });
  expect(opened).toHaveBeenCalledTimes(1);
  expect([store.catalog, storeAround(box.uri("src")).catalog]).toEqual([{ schemas: [] }, { schemas: [] }]);
  expect(opened).toHaveBeenCalledTimes(2);
  expect(storeAround(box.uri())).toBeUndefined();
});

test("says so if one of them doesn't parse", () => {
  const box = sandbox({ "schema-validation.jsonc": "{" });
  const onFault = vi.fn();
  expect(storeFinder(box.host, onFault)(box.uri())).toBeUndefined();
  expect(onFault).toHaveBeenCalledWith(box.uri("schema-validation.jsonc"), expect.any(String));
});
