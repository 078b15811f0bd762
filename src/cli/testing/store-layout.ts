// SchemaStore's layout: `test/<name>/*` must pass `schemas/json/<name>.json`, and `negative_test/<name>/*` must fail it.
import path from "node:path";
import { uriOf } from "../../node/paths.js";
import { statOf } from "../../node/read.js";
import { storeFinder } from "../../node/store.js";
import { instancesOf, type DataFile } from "../validation/instances.js";
import type { Validator } from "../validation/validator.js";
import type { Workspace } from "../workspace.js";
import type { Suite } from "./suite.js";

const SCHEMA_FOLDERS = ["schemas/json", "schemas"];
const SCHEMA_ENDINGS = [".json", ".schema.json", ".yaml"];

/** SchemaStore sorts its examples by what Ajv says. */
const AS_AJV = { assertFormats: true, asAjv: true };

export interface Example {
  file: DataFile;
  valid: boolean;
  /** The folder that holds `test` and `schemas`. */
  root: string;
  /** It may be missing, in a folder that is plainly laid out like SchemaStore. */
  schemaPath: string;
}

export class StoreLayout {
  readonly #schemas = new Map<string, string | undefined>();
  readonly #storeAt: ReturnType<typeof storeFinder>;

  constructor(readonly workspace: Workspace) {
    this.#storeAt = storeFinder((filePath, message) => workspace.terminal.warn(message, undefined, { filePath }));
  }

  /** What a file is an example of, if it lies where examples do. */
  exampleOf(file: DataFile): Example | undefined {
    if (file.path === undefined) return undefined;
    const folder = path.dirname(file.path);
    const [kind, root] = [path.basename(path.dirname(folder)), path.dirname(path.dirname(folder))];
    if (kind !== "test" && kind !== "negative_test") return undefined;
    if (!this.#schemas.has(folder)) {
      const stems = SCHEMA_FOLDERS.map((schemas) => path.join(root, schemas, path.basename(folder)));
      const candidates = stems.flatMap((stem) => SCHEMA_ENDINGS.map((ending) => stem + ending));
      const isStore = kind === "negative_test" || statOf(path.join(root, "schema-validation.jsonc")) !== undefined;
      this.#schemas.set(
        folder,
        candidates.find((candidate) => statOf(candidate)?.isFile()) ?? (isStore ? candidates[0] : undefined),
      );
    }
    const schemaPath = this.#schemas.get(folder);
    return schemaPath === undefined ? undefined : { file, valid: kind === "test", root, schemaPath };
  }

  /** The examples of one schema. */
  async suiteOf(examples: readonly Example[], validator: Validator): Promise<Suite> {
    const { root, schemaPath } = examples[0]!;
    const skiptest = this.#storeAt(root)?.validation.skiptest;
    const skipped =
      Array.isArray(skiptest) && skiptest.includes(path.basename(schemaPath)) ? "`skiptest` lists it" : undefined;
    const tests = examples.map(({ file, valid }) => ({
      name: file.name,
      valid,
      filePath: file.path!,
      instances: () => instancesOf({ ...file, isNamed: true }, this.workspace),
    }));
    const uri = uriOf(schemaPath);
    const targets = skipped ? [] : [{ uri, schema: await validator.schemaAt(uri) }];
    return { name: this.workspace.terminal.nameOf(schemaPath), targets, tests, reading: AS_AJV, skipped };
  }
}
