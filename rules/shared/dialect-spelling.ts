import { code, dialectOfUri, set, type Finding, type JsonObject } from "../../src/rule/kit.js";

interface Spelling {
  /** Up to draft-07 the official URIs have `http` and `#`. The later ones have `https` and no `#`. */
  era: "draft" | "modern";
  /** The corrected URI, or the same one if this fault isn't in it. */
  correct: (uri: string) => string;
  message: string;
}

/** The finding for a `$schema` that names an official dialect, but not by its official URI. */
export function misspeltDialect({ $schema }: JsonObject, { era, correct, message }: Spelling): Finding[] {
  if (typeof $schema !== "string") return [];
  const named = dialectOfUri($schema);
  if (!named || named.uri.endsWith("#") !== (era === "draft")) return [];
  const corrected = correct($schema);
  if (corrected === $schema) return [];
  return [
    {
      at: ["$schema"],
      marks: "value",
      message: `the URI of ${named.name} ${message}`,
      help: `write ${code(corrected)}`,
      fix: { safety: "safe", edits: [set(["$schema"], corrected)] },
    },
  ];
}
