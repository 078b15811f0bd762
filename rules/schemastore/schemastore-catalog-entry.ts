import { ALL_DIALECTS, code, isObject, type JsonObject, type Rule } from "../../src/rule/kit.js";
import { isExempt, storeAddressOf, storeFileAt } from "../shared/store.js";

/** The CI counts only these as the store's own. `json.schemastore.org` serves the same files, but is not among them. */
const OWN_URL = /^https:\/\/(?:www\.schemastore\.org|raw\.githubusercontent\.com\/SchemaStore\/schemastore)\/.*\.json$/;

const LISTED = new WeakMap<JsonObject, Set<string | undefined>>();

function filesIn(catalog: JsonObject): Set<string | undefined> {
  if (!LISTED.has(catalog)) {
    const entries = Array.isArray(catalog.schemas) ? catalog.schemas.filter(isObject) : [];
    const urls = entries.flatMap(({ url, versions }) => [url, ...(isObject(versions) ? Object.values(versions) : [])]);
    LISTED.set(
      catalog,
      new Set(
        urls
          .filter((url) => typeof url === "string")
          .filter((url) => OWN_URL.test(url.split("#")[0]!))
          .map(storeFileAt),
      ),
    );
  }
  return LISTED.get(catalog)!;
}

const listing = (entry: JsonObject) => ({ store: { validation: {}, catalog: { schemas: [entry] } } });

export const schemastoreCatalogEntry: Rule = {
  id: "schemastore_catalog_entry",
  summary: "List the schema in SchemaStore's catalog.",
  why: "Editors find a schema only through `api/json/catalog.json`, so the CI refuses a file that no entry names.",
  severity: "error",
  presets: ["schemastore"],
  dialects: ALL_DIALECTS,
  scope: "file",

  check({ node, file }) {
    if (node.document.embedding) return [];
    const catalog = file.settings.store?.catalog;
    if (!catalog || file.name === undefined || filesIn(catalog).has(file.name)) return [];
    if (isExempt(file, "missingCatalogUrl")) return [];
    return [
      {
        at: [],
        message: `no entry of the catalog names ${code(file.name)} at the store's address, so SchemaStore's CI refuses the file`,
        help: `add an entry whose \`url\` is ${code(storeAddressOf(file)!)}, or list the file under \`missingCatalogUrl\``,
      },
    ];
  },

  examples: {
    "finds a file that is listed only on another host": {
      bad: `{ "type": "object" }`,
      settings: listing({ url: "https://example.com/schema.json" }),
    },
    "allows a listed file": { good: `{}`, settings: listing({ url: "https://www.schemastore.org/schema.json" }) },
    "allows a listed version": {
      good: `{}`,
      settings: listing({
        versions: {
          "1": "https://raw.githubusercontent.com/SchemaStore/schemastore/master/src/schemas/json/schema.json",
        },
      }),
    },
    "spares a file on missingCatalogUrl": {
      good: `{}`,
      settings: { store: { validation: { missingCatalogUrl: ["schema.json"] }, catalog: { schemas: [] } } },
    },
    "is silent outside a checkout": { good: `{}` },
    "finds a file that is listed under the store's former host": {
      bad: `{}`,
      settings: listing({ url: "https://json.schemastore.org/schema.json" }),
    },
  },
};
