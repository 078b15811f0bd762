import configurationSchema from "../../../jsonschema.schema.json" with { type: "json" };
import { placeAt } from "../../diagnostic/index.js";
import { isObject, type JsonValue, type Path } from "../../json/index.js";
import type { Parsed } from "../../syntax/index.js";
import { code, didYouMean } from "../../text/index.js";
import type { Host } from "../host.js";

/** As much of the configuration's schema as says which keys an object may have. */
interface Shape {
  $ref?: string;
  properties?: Record<string, Shape>;
  additionalProperties?: Shape | boolean;
  items?: Shape;
}

const ROOT = configurationSchema as Shape & { definitions: Record<string, Shape> };
const COMMENT_OR_EXTENSION = /^(\$|x-|_|\/\/)/;

/** The key of an object near the top that has this key, for one that was written at the wrong level. */
function homeOf(key: string): string | undefined {
  const knows = ({ properties = {} }: Shape): boolean => Object.hasOwn(properties, key);
  if (knows(ROOT)) return "at the top level";
  const homes = Object.entries(ROOT.properties!).filter(([, shape]) => knows(shape));
  return homes.length > 0 ? `under ${homes.map(([name]) => code(name)).join(" or ")}` : undefined;
}

function* unknownKeys(value: JsonValue, given: Shape, path: Path): Generator<{ path: Path; help: string | undefined }> {
  const { properties, additionalProperties, items } = ROOT.definitions[given.$ref?.split("/").at(-1) ?? ""] ?? given;
  if (Array.isArray(value) && items) {
    for (const [index, item] of value.entries()) yield* unknownKeys(item, items, [...path, index]);
  }
  if (!isObject(value) || !properties || additionalProperties) return;
  for (const [key, member] of Object.entries(value)) {
    if (Object.hasOwn(properties, key)) yield* unknownKeys(member, properties[key]!, [...path, key]);
    else if (!COMMENT_OR_EXTENSION.test(key)) {
      const home = homeOf(key);
      const help = didYouMean(key, Object.keys(properties)) ?? (home && `it belongs ${home}`);
      // Other tools keep their own keys at the top of the same file.
      if (help || path.length > 0) yield { path: [...path, key], help };
    }
  }
}

/** An unknown key is no error, since a later release may know it. */
export function warnOfUnknownKeys({ log }: Host, uri: string, parsed: Parsed): void {
  for (const { path, help } of unknownKeys(parsed.value, ROOT, [])) {
    const { key, value } = parsed.locate(path);
    const message = `the key ${code(String(path.at(-1)))} is unknown here, so it has no effect`;
    log.warn(message, help, placeAt(uri, parsed.text, (key ?? value).start));
  }
}
