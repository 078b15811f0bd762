// How SchemaStore's CI reads an example: with `JSON.parse`, and with the defaults of the packages yaml and smol-toml.
import { withDoubles, type JsonValue } from "../../json/index.js";
import { SyntaxFault, type Parsed } from "../../syntax/index.js";
import { parentOf, relativePath } from "../../text/index.js";
import type { Instance } from "../data/instances.js";
import { beyondJson } from "../data/warnings.js";

const START = { start: 0, end: 0 };

/** To Ajv, a date is an object without properties. */
function asAjvSees(value: unknown): JsonValue {
  if (typeof value !== "object" || value === null) return value as JsonValue;
  if (Array.isArray(value)) return value.map(asAjvSees);
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, asAjvSees(member)]));
}

function missingComment({ file, format, excerpt }: Instance, schemaUri: string): SyntaxFault | undefined {
  const path = relativePath(parentOf(file.uri), schemaUri);
  const wanted = format === "yaml" ? `# yaml-language-server: $schema=${path}` : `#:schema ${path}`;
  const [first] = /^.*/.exec(excerpt.text)!;
  if (first === wanted) return undefined;
  const message = "SchemaStore's CI wants the first line of an example to name its schema";
  return new SyntaxFault(message, { start: 0, end: first.length }, `start the file with \`${wanted}\``);
}

async function valueOf(instance: Instance, ours: JsonValue, schemaUri: string): Promise<JsonValue | SyntaxFault> {
  const { format, excerpt, file } = instance;
  if (excerpt.text.startsWith("\uFEFF")) return new SyntaxFault("SchemaStore's CI refuses a byte order mark", START);
  if (format !== "yaml" && format !== "toml") {
    const [extra] = file.uri.endsWith(".json") ? beyondJson(instance) : [];
    return extra ? new SyntaxFault(`SchemaStore's CI refuses ${extra.what} in JSON`, extra.span) : withDoubles(ours);
  }
  const fault = missingComment(instance, schemaUri);
  if (fault) return fault;
  try {
    if (format === "toml") return asAjvSees((await import("smol-toml")).parse(excerpt.text));
    return asAjvSees((await import("yaml")).parse(excerpt.text, { logLevel: "error" }));
  } catch (error) {
    const [start = 0, end = 0] = (error as { pos?: number[] }).pos ?? [];
    const reason = (error as Error).message.replace(/(?:;| at line |\n)[^]*/, "");
    return new SyntaxFault(`SchemaStore's CI can't read the file: ${reason}`, { start, end });
  }
}

/** An example with the value that SchemaStore's CI finds in it, or with the reason why that refuses the file. */
export async function* asStoreReads(instances: AsyncIterable<Instance>, schemaUri: string): AsyncIterable<Instance> {
  for await (const instance of instances) {
    const { parsed } = instance;
    const value = parsed instanceof SyntaxFault ? parsed : await valueOf(instance, parsed.value, schemaUri);
    if (value instanceof SyntaxFault) return yield { ...instance, parsed: value };
    const { text } = instance.excerpt;
    yield { ...instance, parsed: { text, value, locate: (path) => (parsed as Parsed).locate(path) } };
  }
}
