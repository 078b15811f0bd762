// SchemaStore's layout: `test/<name>/*` must pass `schemas/json/<name>.json`, and `negative_test/<name>/*` must fail it.
import { childOf, fileNameOf, parentOf, uriOfPath } from "../../text/index.js";
import { instancesOf, type DataFile } from "../data/instances.js";
import type { Validator } from "../data/validator.js";
import { storeFinder } from "../store.js";
import type { Workspace } from "../workspace.js";
import { asStoreReads } from "./store-reading.js";
import type { Suite } from "./suite.js";

const SCHEMA_FOLDERS = ["schemas/json", "schemas"];
const SCHEMA_ENDINGS = [".json", ".schema.json", ".yaml"];

/** SchemaStore sorts its examples by what Ajv says. */
const AS_AJV = { assertFormats: true, asAjv: true };

export interface StoreExample {
  file: DataFile;
  valid: boolean;
  /** The folder that holds `test` and `schemas`. */
  root: string;
  /** It may be missing, in a folder that is plainly laid out like SchemaStore. */
  schemaUri: string;
}

export class StoreLayout {
  readonly #schemas = new Map<string, string | undefined>();
  readonly #storeAt: ReturnType<typeof storeFinder>;

  constructor(readonly workspace: Workspace) {
    this.#storeAt = storeFinder(workspace.host, (uri, message) => workspace.log.warn(message, undefined, { uri }));
  }

  /** What a file is an example of, if it lies where examples do. */
  exampleOf(file: DataFile): StoreExample | undefined {
    const { host } = this.workspace;
    if (!host.isLocal(file.uri)) return undefined;
    const folder = parentOf(file.uri);
    const [kind, root] = [fileNameOf(parentOf(folder)), parentOf(parentOf(folder))];
    if (kind !== "test" && kind !== "negative_test") return undefined;
    if (!this.#schemas.has(folder)) {
      const stems = SCHEMA_FOLDERS.map((schemas) => childOf(uriOfPath(schemas, root), fileNameOf(folder)));
      const candidates = stems.flatMap((stem) => SCHEMA_ENDINGS.map((ending) => stem + ending));
      const isStore = kind === "negative_test" || host.kindAt(childOf(root, "schema-validation.jsonc")) !== undefined;
      this.#schemas.set(
        folder,
        candidates.find((candidate) => host.kindAt(candidate) === "file") ?? (isStore ? candidates[0] : undefined),
      );
    }
    const schemaUri = this.#schemas.get(folder);
    return schemaUri === undefined ? undefined : { file, valid: kind === "test", root, schemaUri };
  }

  /** The examples of one schema. */
  async suiteOf(examples: readonly StoreExample[], validator: Validator): Promise<Suite> {
    const { root, schemaUri } = examples[0]!;
    const skiptest = this.#storeAt(root)?.validation.skiptest;
    const skipped =
      Array.isArray(skiptest) && skiptest.includes(fileNameOf(schemaUri)) ? "`skiptest` lists it" : undefined;
    // Other projects may borrow the layout without the rules of its CI.
    const isCheckout = this.workspace.host.kindAt(childOf(root, "schema-validation.jsonc")) !== undefined;
    const tests = examples.map(({ file, valid }) => ({
      name: file.name,
      valid,
      uri: file.uri,
      instances: () => {
        const instances = instancesOf(file, this.workspace);
        return isCheckout ? asStoreReads(instances, schemaUri) : instances;
      },
    }));
    const targets = skipped ? [] : [{ uri: schemaUri, schema: await validator.schemaAt(schemaUri) }];
    return { name: this.workspace.nameOf(schemaUri), targets, tests, reading: AS_AJV, skipped };
  }
}
