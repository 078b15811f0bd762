import { entryOf } from "../../collections/maps.js";
import { isObject, type JsonValue, type Path } from "../../json/index.js";
import { SyntaxFault, type Span } from "../../syntax/index.js";
import { code } from "../../text/index.js";
import type { DeprecatedUse } from "../../validate/direct/deprecations.js";
import type { Workspace } from "../workspace.js";
import type { DataFile, Instance } from "./instances.js";

/** Files whose own programs are known to allow comments and trailing commas. */
const JSONC_NAMES = [
  String.raw`[jt]sconfig(?:[.-].*)?|.*\.tsconfig|tslint|tsdoc|typedoc|api-extractor|rush|turbo|nx|deno|wrangler|angular`,
  String.raw`\.?devcontainer(?:-feature)?|\.(?:eslintrc|babelrc|swcrc|oxlintrc|oxfmtrc|jshintrc|mocharc)|babel\.config|\.?cspell`,
  String.raw`.*language-configuration|.*-(?:color|icon)-theme|appsettings(?:\..*)?|launchSettings|pyrightconfig|renovate`,
  String.raw`jsonschema|\.(?:vscode|zed|devcontainer)/.*`,
];
const JSONC_BY_CONVENTION = new RegExp(String.raw`/(?:${JSONC_NAMES.join("|")})\.json$`, "i");

interface Extra {
  what: string;
  span: Span;
}

/** The first comment and the first trailing comma of a text that is JSON. */
export function beyondJson({ parsed }: Instance): Extra[] {
  const { comments, trailingCommas } = (parsed instanceof SyntaxFault ? undefined : parsed.layout) ?? {};
  const extras: Extra[] = [];
  if (comments?.[0]) extras.push({ what: "comments", span: comments[0] });
  if (trailingCommas?.[0]) extras.push({ what: "trailing commas", span: trailingCommas[0] });
  return extras;
}

function claimsPlainJson({ file, format, parsed }: Instance): boolean {
  if (parsed instanceof SyntaxFault || !parsed.layout) return false;
  return format === "jsonl" || (format === "json" && /\.json$/i.test(file.uri) && !JSONC_BY_CONVENTION.test(file.uri));
}

/** With `strictJson`, a comment or a trailing comma is a syntax error. */
export function asConfigured(instance: Instance, workspace: Workspace): Instance {
  const [extra] = claimsPlainJson(instance) ? beyondJson(instance) : [];
  if (!extra || !workspace.configurationOf(instance.file.uri)?.options.check?.strictJson) return instance;
  return {
    ...instance,
    parsed: new SyntaxFault(`JSON has no ${extra.what}`, extra.span, "remove it, or name the file `.jsonc`"),
  };
}

function pathTo(wanted: JsonValue, value: JsonValue): Path | undefined {
  if (value === wanted) return [];
  for (const [step, member] of Array.isArray(value) ? value.entries() : isObject(value) ? Object.entries(value) : []) {
    const path = typeof member === "object" ? pathTo(wanted, member) : undefined;
    if (path) return [step, ...path];
  }
  return undefined;
}

/** What there is to say about data that doesn't make it fail. Each thing is said once for a file. */
export class Warnings {
  readonly #said = new Map<DataFile, Set<string>>();

  constructor(readonly workspace: Workspace) {}

  /** Places are dear, so `spanOf` is only asked for a warning that is new. */
  #warn({ file, excerpt }: Instance, message: string, spanOf: () => Span, help?: string, subject = message): void {
    const said = entryOf(this.#said, file, () => new Set<string>());
    if (said.has(subject)) return;
    said.add(subject);
    this.workspace.log.warn(message, help, { uri: file.uri, ...excerpt.lines.position(spanOf().start) });
  }

  aboutText(instance: Instance): void {
    const { parsed } = instance;
    if (parsed instanceof SyntaxFault || !parsed.layout) return;
    const { customTag, misreadings = [] } = parsed;
    const repeated = instance.format === "jsonl" ? undefined : parsed.layout.duplicateKeys?.[0];
    if (repeated) {
      const message = `the key ${code(String(repeated.path.at(-1)))} is repeated, and only its last value is validated`;
      this.#warn(instance, message, () => repeated.span);
    }
    for (const { what, span } of claimsPlainJson(instance) ? beyondJson(instance) : []) {
      this.#warn(instance, `JSON has no ${what}, so most programs will refuse this file`, () => span);
    }
    if (customTag) {
      const message = `values under a custom tag, such as ${code(customTag.text)}, are not validated`;
      this.#warn(instance, message, () => customTag.span, undefined, "tags");
    }
    for (const { text, span, otherwise } of misreadings) {
      const message = `${code(text)} is validated as YAML 1.2 reads it, but in the declared YAML 1.1 it is ${otherwise}`;
      this.#warn(instance, message, () => span, "write it so that both versions agree");
    }
  }

  aboutDeprecated(instance: Instance, uses: readonly DeprecatedUse[]): void {
    const { parsed } = instance;
    if (parsed instanceof SyntaxFault) return;
    for (const { holder, name, advice } of uses) {
      const spanOf = (): Span => {
        const { key, value } = parsed.locate([...(pathTo(holder, parsed.value) ?? []), name]);
        return key ?? value;
      };
      this.#warn(instance, `the property ${code(name)} is deprecated`, spanOf, advice?.replace(/\s+/g, " ").trim());
    }
  }
}
