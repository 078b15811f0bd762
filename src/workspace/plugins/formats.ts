import type { Log } from "../../diagnostic/index.js";
import { ExactNumber, toDouble, type JsonValue } from "../../json/index.js";
import { synchronous } from "../../options/index.js";
import type { Format } from "../../rule/plugin.js";
import { code } from "../../text/index.js";
import type { FormatCheck } from "../../validate/violation.js";
import { causeOf, type LoadedPlugin } from "./plugins.js";

function fits(format: Format, value: JsonValue): unknown {
  if (typeof format === "function") return typeof value !== "string" || format(value);
  if (value instanceof ExactNumber)
    return format.check(/^-?\d+$/.test(value.text) ? BigInt(value.text) : toDouble(value));
  return typeof value !== "number" || format.check(value);
}

/** The standard formats and those of the plugins, of which a later one wins. Nothing if the plugins have none. */
export async function formatCheckOf(plugins: readonly LoadedPlugin[], log: Log): Promise<FormatCheck | undefined> {
  const owners = new Map(plugins.flatMap((plugin) => Object.keys(plugin.formats).map((name) => [name, plugin])));
  if (owners.size === 0) return undefined;
  const standard = (await import("../../validate/formats.js")).formatCheck();
  const failed = new Set<string>();
  return (name, value, dialect) => {
    const plugin = owners.get(name);
    if (!plugin) return standard(name, value, dialect);
    try {
      return Boolean(synchronous(fits(plugin.formats[name]!, value), name));
    } catch (error) {
      const message = `the format ${code(name)} of the plugin ${code(plugin.name)} failed: ${causeOf(error)}`;
      if (!failed.has(name)) log.warn(message, "the values that it fails on go unchecked", plugin.place);
      failed.add(name);
      return true;
    }
  };
}
