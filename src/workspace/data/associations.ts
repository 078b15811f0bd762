import { partitionPoint } from "../../collections/search.js";
import type { Excerpt } from "../../diagnostic/index.js";
import { isObject } from "../../json/index.js";
import { dialectOfUri } from "../../schema/index.js";
import { schemaComments, type SchemaComment } from "../../syntax/data/index.js";
import { SyntaxFault, type Span } from "../../syntax/index.js";
import type { Association } from "../config/check-options.js";
import type { Configuration } from "../config/configuration.js";
import type { UriTest } from "../globs.js";
import type { Workspace } from "../workspace.js";
import { endOf, type Instance } from "./instances.js";
import { lintFileLookup } from "./lint-file.js";
import { schemaUriOf } from "./schema-uri.js";

/** Finds the schemas that a project gives its data files. */
export class Associations {
  readonly #configured = new Map<Configuration, (Association & { matches: UriTest })[]>();
  readonly #fromLintFile: ReturnType<typeof lintFileLookup>;
  readonly #comments = new WeakMap<Excerpt, SchemaComment[]>();

  constructor(readonly workspace: Workspace) {
    this.#fromLintFile = lintFileLookup(workspace.host);
  }

  /** By a glob in `jsonschema.json`, where the last that matches wins, or else in a `.jsonschema-lint`. */
  byName(uri: string): Association | undefined {
    const configuration = this.workspace.configurationOf(uri);
    const configured = configuration && this.#associationsIn(configuration).findLast(({ matches }) => matches(uri));
    return configured ?? this.#fromLintFile(uri);
  }

  /** By a comment for editors, which may also ask for none, or else by the instance's `$schema`. */
  declaredIn(instance: Instance): (Association & { span: Span }) | "none" | undefined {
    const { file, parsed } = instance;
    const folder = this.workspace.folderOf(file.uri);
    const uriOf = (text: string): string => dialectOfUri(text)?.uri ?? schemaUriOf(text, this.workspace.host, folder);
    const comment = this.#commentOf(instance);
    if (comment?.uri.toLowerCase() === "none") return "none";
    if (comment) return { uri: uriOf(comment.uri), source: "comment", span: comment.span };
    if (parsed instanceof SyntaxFault || !isObject(parsed.value)) return undefined;
    const { $schema } = parsed.value;
    if (typeof $schema !== "string" || $schema === "") return undefined;
    return {
      uri: uriOf($schema),
      source: "$schema",
      // Positions cost a second pass over the text, so they are only found for errors.
      get span() {
        return parsed.locate(["$schema"]).value;
      },
    };
  }

  /** Among several documents, a comment holds until the next one. */
  #commentOf({ excerpt, format, parsed, part }: Instance): SchemaComment | undefined {
    let comments = this.#comments.get(excerpt);
    if (!comments) this.#comments.set(excerpt, (comments = schemaComments(excerpt.text, format)));
    if (part === undefined || comments.length === 0) return comments[0];
    const end = endOf(parsed);
    return comments[partitionPoint(comments, ({ span }) => span.start < end) - 1];
  }

  #associationsIn(configuration: Configuration): (Association & { matches: UriTest })[] {
    const { folder, options } = configuration;
    if (!this.#configured.has(configuration)) {
      const associations = (options.check?.associations ?? []).map(({ files, schema, format }) => ({
        uri: schemaUriOf(schema, this.workspace.host, folder),
        source: "configuration" as const,
        format,
        matches: configuration.matcherOf(files),
      }));
      this.#configured.set(configuration, associations);
    }
    return this.#configured.get(configuration)!;
  }
}
