// The entry has an absolute id while the parts are edited. The bundle only keeps one that it needs.
import type { JsonObject } from "../json/index.js";
import type { Dialect, Subschema } from "../schema/index.js";
import { isAbsoluteUri, splitFragment } from "../text/index.js";
import { withoutCredentials, writtenAddressOf, type Ids } from "./ids.js";
import type { Part } from "./parts.js";
import type { Standalone } from "./standalone.js";

function hasAbsoluteBase({ resource: { root } }: Subschema): boolean {
  return isAbsoluteUri(writtenAddressOf(root)) || (root.parent !== undefined && hasAbsoluteBase(root.parent));
}

/** Whether the entry can do with the id that it has, or with none. */
export function keepsOwnId(parts: readonly Part[], ids: Ids, standalone: Standalone): boolean {
  const entry = parts[0]!;
  const written = writtenAddressOf(entry.top);
  if (isAbsoluteUri(written)) return !/^file:/i.test(written);
  return parts.every((holder) =>
    holder.arrows.every((arrow) => {
      const text = standalone.textOf(arrow, holder);
      if (text.startsWith("#")) return true;
      if (holder !== entry) return arrow.part !== entry;
      // An added id is the smaller change, since the references to other files can then stay relative.
      if (arrow.part !== entry) return written !== "" || isAbsoluteUri(text);
      const isKnown = written !== "" || ids.rootOf(entry, arrow.to) !== entry.top;
      return isKnown && (isAbsoluteUri(text) || hasAbsoluteBase(arrow.from)) === hasAbsoluteBase(arrow.to);
    }),
  );
}

/** The bundle with the id that its entry has in its file, unless that is a place on this machine. */
export function withOwnId(bundle: JsonObject, { top }: Part, dialect: Dialect): JsonObject {
  const { [dialect.idKeyword]: _, ...without } = bundle;
  const written = top.dialect.idsSetBase ? top.schema[top.dialect.idKeyword] : undefined;
  if (typeof written !== "string" || /^file:/i.test(written)) return without;
  const id = withoutCredentials(dialect === top.dialect ? written : splitFragment(written)[0]);
  return id === "" ? without : { ...bundle, [dialect.idKeyword]: id };
}
