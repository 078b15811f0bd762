// What two code generators write for a schema. References are answered from memory, never from the network.
import { compile } from "json-schema-to-typescript";
import { InputData, JSONSchemaInput, JSONSchemaStore, quicktype } from "quicktype-core";

/** Asks `textOf` for the file that an address ends in. An unknown file allows anything. */
const schemaAt = (address, textOf) => JSON.parse(textOf(address.split("#")[0].split("/").at(-1)) ?? "{}");

async function go(text, textOf) {
  class Store extends JSONSchemaStore {
    async fetch(address) {
      return schemaAt(address, textOf);
    }
  }
  const input = new JSONSchemaInput(new Store());
  await input.addSource({ name: "Root", schema: text });
  const inputData = new InputData();
  inputData.addInput(input);
  return (await quicktype({ inputData, lang: "go" })).lines.join("\n");
}

function typeScript(text, textOf) {
  const memory = { order: 1, canRead: true, read: ({ url }) => schemaAt(url, textOf) };
  const $refOptions = { resolve: { file: false, http: false, memory } };
  return compile(JSON.parse(text), "Root", { format: false, unreachableDefinitions: true, $refOptions });
}

export const GENERATORS = { quicktype: go, "json-schema-to-typescript": typeScript };

/** The generated code, or nothing if the generator refuses the schema. */
export async function generated(generator, text, textOf = () => undefined) {
  const { error, warn } = console;
  console.error = console.warn = () => {};
  try {
    return await GENERATORS[generator](text, textOf);
  } catch {
    return undefined;
  } finally {
    Object.assign(console, { error, warn });
  }
}
