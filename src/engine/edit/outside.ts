// Pointers in files that the analysis doesn't hold. They can't be rewritten, so what they point at must stay.
import type { Path } from "../../json/index.js";
import type { SchemaDocument } from "../../schema/index.js";

export interface OutsidePointer {
  /** The file that holds it, and what reports call that. */
  holder: { uri: string; name: string };
  text: string;
  /** Where it leads, from the root of the schema's document. */
  path: Path;
  /** Where it starts: at that root, or at an embedded resource. */
  resourcePath: Path;
  /** Its address is the file's or its id, and not only alike in name. */
  isCertain: boolean;
}

/** Finds the pointers into a document that any file of its project holds. */
export type PointerSearch = (document: SchemaDocument) => readonly OutsidePointer[];
