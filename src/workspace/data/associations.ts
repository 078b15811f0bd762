import { entryOf } from "../../collections/maps.js";
import { partitionPoint } from "../../collections/search.js";
import type { Excerpt } from "../../diagnostic/index.js";
import { isObject } from "../../json/index.js";
import { dialectOfUri } from "../../schema/index.js";
import { schemaComments, type SchemaComment } from "../../syntax/data/index.js";
import { SyntaxFault, type Span } from "../../syntax/index.js";
import type { Association, CheckOptions } from "../config/check-options.js";
import type { Configuration } from "../config/configuration.js";
import { entryLookup } from "../path-lookup.js";
import type { Workspace } from "../workspace.js";
import { endOf, type Instance } from "./instances.js";
import { lintFileLookup } from "./lint-file.js";
import { schemaUriOf } from "./schema-uri.js";

type AssociationLookup = (uri: string) => Association | undefined;

/** Finds the schemas that a project gives its data files. */
export class Associations {
  readonly #configured = new Map<Configuration, AssociationLookup>();
  readonly #given: AssociationLookup;
  readonly #fromLintFile: ReturnType<typeof lintFileLookup>;
  readonly #comments = new WeakMap<Excerpt, SchemaComment[]>();

  constructor(readonly workspace: Workspace) {
    this.#fromLintFile = lintFileLookup(workspace.host);
    this.#given = this.#compiled(workspace.options.associations, workspace.folder);
  }

  /** By a glob in `jsonschema.json`, where the last that matches wins, or else in a `.jsonschema-lint` or the options. */
  byName(uri: string): Association | undefined {
    const configuration = this.workspace.configurationOf(uri);
    const configured = configuration && this.#associationsIn(configuration)(uri);
    return configured ?? this.#fromLintFile(uri) ?? this.#given(uri);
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

  #associationsIn(configuration: Configuration): AssociationLookup {
    const { folder, options } = configuration;
    return entryOf(this.#configured, configuration, () => this.#compiled(options.check?.associations, folder));
  }

  #compiled(associations: CheckOptions["associations"] = [], folder: string): AssociationLookup {
    const { host } = this.workspace;
    const schemaUris = new Map<string, string>();
    const lookup = entryLookup(host, folder, associations, (indexes) => {
      const index = indexes.at(-1)!;
      const { schema, format } = associations[index]!;
      const uri = entryOf(schemaUris, schema, () => schemaUriOf(schema, host, folder));
      return { index, association: { uri, source: "configuration", format } satisfies Association };
    });
    return (uri) => lookup(uri).sort((a, b) => b.index - a.index)[0]?.association;
  }
}
