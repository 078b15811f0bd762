import { applyEdits, isObject, type JsonValue } from "../../json/index.js";
import {
  ALL_DIALECTS,
  metaschemaFaults,
  Project,
  type DocumentInput,
  type ProjectHost,
  type SchemaDocument,
  type Subschema,
} from "../../schema/index.js";
import { code, described } from "../../text/index.js";
import { checkDirectly, describeViolation } from "../../validate/index.js";
import type { Conditional, Fix, Rule } from "../rule.js";
import { CustomRuleError, declaredDialects, declaredExamples, declaredFix, declaredSeverity } from "./declarations.js";

export { CustomRuleError };

export interface CustomRuleFile {
  uri: string;
  value: JsonValue;
  /** It checks only the root. */
  topLevel: boolean;
}

export interface CustomRuleOptions {
  host: ProjectHost;
  /** Schemas that the rules may refer to. */
  references?: readonly DocumentInput[] | undefined;
  assertFormats?: boolean | undefined;
  defaultDialect?: string | undefined;
  takenIds: Iterable<string>;
}

function checkIsUsable({ uri, root, subschemas, references, isSchema, value }: SchemaDocument): void {
  if (!isSchema || !isObject(value))
    throw new CustomRuleError(`a rule must be an object, not ${described(value)}`, uri, []);
  if (root.resource.dialectFrom === "unknown") throw new CustomRuleError("the dialect is unknown", uri, ["$schema"]);
  for (const node of subschemas) {
    const [fault] = node.isLinted ? metaschemaFaults(node) : [];
    if (!fault) continue;
    const message = `${code(fault.at.join("/"))} must be ${fault.wanted}, not ${described(fault.value)}`;
    throw new CustomRuleError(message, uri, [...node.path, ...fault.at]);
  }
  const dead = references.find(({ target }) => !target);
  if (dead) throw new CustomRuleError(`${code(dead.text)} leads to no schema`, uri, [...dead.from.path, dead.keyword]);
}

function idOf({ uri, root }: SchemaDocument, taken: Set<string>): string {
  const { title } = root.schema;
  if (title === undefined) throw new CustomRuleError("a rule needs a `title`, which is its id", uri, []);
  if (typeof title !== "string" || !/^[a-z0-9_/]+$/.test(title)) {
    const allowed = "lowercase letters, digits, `_` and `/`";
    throw new CustomRuleError(`the \`title\` is the id, so it may hold only ${allowed}: ${described(title)}`, uri, [
      "title",
    ]);
  }
  if (taken.has(title)) throw new CustomRuleError(`another rule has the id ${code(title)}`, uri, ["title"]);
  taken.add(title);
  return title;
}

function ruleOf(document: SchemaDocument, id: string, topLevel: boolean, assertFormats: boolean | undefined): Rule {
  const { root } = document;
  const { description, $comment } = root.schema;
  const summary = typeof description === "string" ? description : "<no description>";
  const declared = declaredFix(document);
  const options = { assertFormats };

  function fixFor({ value }: Subschema): Fix | undefined {
    if (!declared || typeof value === "boolean") return undefined;
    const edits = declared.editsFor(value);
    const helps = edits.length > 0 && checkDirectly(root, applyEdits(value, edits), options).kind !== "invalid";
    return helps ? { safety: declared.safety, edits } : undefined;
  }

  function conditionalFor(node: Subschema): Conditional {
    // The findings for several names share one fix.
    let shared: { fix: Fix | undefined } | undefined;
    return {
      schema: root,
      instance: typeof node.value === "boolean" ? node.value : node.schema,
      options,
      reportsEveryName: true,
      ifInvalid(violation) {
        const detail = describeViolation(violation);
        const message = description === undefined ? detail : `${summary.replace(/\.$/, "")}: ${detail}`;
        const { fix } = (shared ??= { fix: fixFor(node) });
        return { node, at: violation.instancePath, message, detail, help: fix && declared?.help, fix };
      },
    };
  }

  return {
    id,
    summary,
    why: typeof $comment === "string" ? $comment : "",
    severity: declaredSeverity(document),
    presets: [],
    dialects: declaredDialects(document) ?? ALL_DIALECTS,
    scope: topLevel ? "file" : "every",
    ...(declared && { fixes: declared.safety }),
    examples: declaredExamples(document),
    check: ({ node }) => (topLevel ? node.document.roots : [node]).map(conditionalFor),
  };
}

/** Turns rules written as JSON Schemas into rules. Throws a `CustomRuleError` for the first that is faulty. */
export async function customRules(files: readonly CustomRuleFile[], options: CustomRuleOptions): Promise<Rule[]> {
  const project = new Project(options.host);
  const { defaultDialect, assertFormats } = options;
  const documents = files.map(({ uri, value }) => project.add({ uri, value, defaultDialect }));
  for (const reference of options.references ?? []) project.add(reference);
  await project.link();
  const taken = new Set(options.takenIds);
  return documents.map((document, at) => {
    checkIsUsable(document);
    return ruleOf(document, idOf(document, taken), files[at]!.topLevel, assertFormats);
  });
}
