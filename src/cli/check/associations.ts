import path from "node:path";
import { isObject } from "../../json/index.js";
import { dialectOfUri } from "../../schema/index.js";
import { schemaComment } from "../../syntax/data/index.js";
import { SyntaxFault, type Span } from "../../syntax/index.js";
import { listOf, type Configuration } from "../config/configuration.js";
import { pathMatcher, type PathTest } from "../globs.js";
import type { Excerpt, Instance } from "../validation/instances.js";
import { schemaUriOf } from "../validation/validator.js";
import type { Workspace } from "../workspace.js";
import { lintFileLookup } from "./lint-file.js";
import type { Association } from "./options.js";

/** Finds the schemas that a project gives its data files. */
export class Associations {
  readonly #configured = new Map<Configuration, (Association & { matches: PathTest })[]>();
  readonly #fromLintFile = lintFileLookup();
  readonly #comments = new WeakMap<Excerpt, ReturnType<typeof schemaComment>>();

  constructor(readonly workspace: Workspace) {}

  /** By a glob in `jsonschema.json`, where the last that matches wins, or else in a `.jsonschema-lint`. */
  byName(file: string): Association | undefined {
    const configuration = this.workspace.configurationOf(file);
    const configured = configuration && this.#associationsIn(configuration).findLast(({ matches }) => matches(file));
    return configured ?? this.#fromLintFile(file);
  }

  /** By the instance's `$schema`, or else by a comment for editors. */
  declaredIn({ file, parsed, excerpt, format }: Instance): (Association & { span: Span }) | undefined {
    const folder = file.path === undefined ? this.workspace.cwd : path.dirname(file.path);
    const uriOf = (text: string): string => dialectOfUri(text)?.uri ?? schemaUriOf(text, folder);
    if (!(parsed instanceof SyntaxFault) && isObject(parsed.value)) {
      const { $schema } = parsed.value;
      if (typeof $schema === "string" && $schema !== "") {
        return {
          uri: uriOf($schema),
          source: "$schema",
          // Positions cost a second pass over the text, so they are only found for errors.
          get span() {
            return parsed.locate(["$schema"]).value;
          },
        };
      }
    }
    if (!this.#comments.has(excerpt)) this.#comments.set(excerpt, schemaComment(excerpt.text, format));
    const comment = this.#comments.get(excerpt);
    return comment && { uri: uriOf(comment.uri), source: "comment", span: comment.span };
  }

  #associationsIn(configuration: Configuration): (Association & { matches: PathTest })[] {
    const { folder, options } = configuration;
    if (!this.#configured.has(configuration)) {
      const associations = (options.check?.associations ?? []).map(({ files, schema, format }) => ({
        uri: schemaUriOf(schema, folder),
        source: "configuration" as const,
        format,
        matches: pathMatcher(folder, listOf(files)),
      }));
      this.#configured.set(configuration, associations);
    }
    return this.#configured.get(configuration)!;
  }
}
