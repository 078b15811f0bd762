import { addTo, code, isObject, listed, own } from "jsonschema-tidy/kit";
import type { DataCheck, DataFinding, DataInstance, JsonObject, JsonValue, Path } from "jsonschema-tidy/kit";
import { isNode, linksOf, nodesIn, type Node } from "./dictionary.js";

interface Gen3Record {
  instance: DataInstance;
  at: Path;
  type: string;
  value: JsonObject;
}

/** Gen3 takes one object or a list of them, both for a submission and for a link. */
function objectsIn(value: JsonValue | undefined, at: Path): [Path, JsonObject][] {
  if (isObject(value)) return [[at, value]];
  return Array.isArray(value)
    ? value.flatMap((item, index) => (isObject(item) ? objectsIn(item, [...at, index]) : []))
    : [];
}

function recordsIn(instance: DataInstance): Gen3Record[] {
  return objectsIn(instance.value, []).flatMap(([at, value]) => {
    const { type } = value;
    // A schema has a `type` too.
    return typeof type === "string" && type !== "object" ? [{ instance, at, type, value }] : [];
  });
}

/** The names of a record's links, with the type that each leads to. Without its node, any property may be a link. */
function linkedTypes({ value }: Gen3Record, node: Node | undefined): [name: string, type: string | undefined][] {
  if (!node) return Object.keys(value).map((name) => [name, undefined]);
  return linksOf(node).flatMap(({ name, target }): [string, string][] =>
    typeof name === "string" && typeof target === "string" ? [[name, target]] : [],
  );
}

export const linkedRecord: DataCheck = {
  id: "gen3/linked_record",
  summary: "A link's `submitter_id` must be that of a record in the run.",
  why: "Gen3 refuses a whole submission if one of its links leads to no record.",

  check(instances) {
    const nodes = nodesIn(instances.flatMap(({ value, schema }) => [value, schema?.value].filter(isNode)));
    const records = instances.flatMap(recordsIn);
    const typesById = new Map<string, string[]>();
    for (const { type, value } of records) {
      if (typeof value.submitter_id === "string") addTo(typesById, value.submitter_id, type);
    }

    const findings: DataFinding[] = [];
    for (const record of records) {
      for (const [name, type] of linkedTypes(record, nodes.get(record.type))) {
        for (const [at, { submitter_id: id }] of objectsIn(own(record.value, name), [...record.at, name])) {
          if (typeof id !== "string") continue;
          const types = typesById.get(id);
          if (types && (type === undefined || types.includes(type))) continue;
          findings.push({
            instance: record.instance,
            at: [...at, "submitter_id"],
            message: `no ${type === undefined ? "" : `${code(type)} `}record has the \`submitter_id\` ${code(id)}`,
            help: types
              ? `it is that of a record of the type ${listed([...new Set(types)].map(code))}`
              : "correct it, or add that record's file to the run",
          });
        }
      }
    }
    return findings;
  },
};
