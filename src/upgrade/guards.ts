// What is checked on the result of an upgrade, by means that know nothing of its edits.
import { findDifference } from "../compat/difference.js";
import { stringify, toPointer, type Path } from "../json/index.js";
import { isHeldToMetaschema, metaschemaFaults, type SchemaDocument } from "../schema/index.js";
import { code, described } from "../text/index.js";
import type { Reading } from "../schema/dialect/ajv-reading.js";

const LONGEST_WITNESS = 200;

/** What is wrong with a result, at a place in it. */
export interface ResultFault {
  uri: string;
  path: Path;
  message: string;
}

export function metaschemaRefusals({ uri, subschemas }: SchemaDocument): ResultFault[] {
  return subschemas.flatMap((node) => {
    const faults = node.resource.hasStandardKeywords ? metaschemaFaults(node) : [];
    if (faults.length === 0 || !isHeldToMetaschema(node)) return [];
    return faults.map(({ at, value, wanted, isRepeat }) => {
      const what = isRepeat
        ? `${code(String(at[0]))} lists ${described(value)} twice`
        : `${code(toPointer(at).slice(1))} must be ${wanted}`;
      const message = `the result would fail the metaschema of ${node.dialect.name}: ${what}`;
      return { uri, path: [...node.path, ...at], message };
    });
  });
}

/** The first instance that `compat` finds the two to judge differently. Without a reading, both must hold. */
export function changeOfMeaning(
  older: SchemaDocument,
  newer: SchemaDocument,
  reading: Reading | undefined,
): ResultFault | undefined {
  for (const asAjv of reading ? [reading === "ajv"] : [false, true]) {
    const difference = findDifference(older, newer, asAjv);
    if (!difference) continue;
    const text = stringify(difference.witness);
    const shown = text.length > LONGEST_WITNESS ? `${text.slice(0, LONGEST_WITNESS)}…` : text;
    const verb = difference.direction === "backward" ? "refuse" : "accept";
    const message = `${asAjv ? "in Ajv, " : ""}the result would ${verb} what the schema doesn't, such as ${shown}`;
    return { uri: newer.uri, path: difference.node.path, message };
  }
  return undefined;
}
