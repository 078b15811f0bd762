import { timebox } from "#timebox";
import { toPointer, withDoubles, type JsonValue } from "../json/index.js";
import {
  aBoolean,
  aString,
  isRecord,
  jsonTextOf,
  listOf,
  objectOf,
  oneOf,
  optional,
  optionsOf,
  wrongValue,
} from "../options/index.js";
import { PatternMatcher } from "../regex/matcher.js";
import { DIALECTS, Project, type DialectName, type Subschema } from "../schema/index.js";
import { DATA_FORMATS, dataFormatOf, documentsOf, jsonLines, type DataFormat } from "../syntax/data/index.js";
import { jsonSyntax, LineIndex, SyntaxFault, type Parsed } from "../syntax/index.js";
import { describeViolation, type BareVerdict } from "../validate/index.js";
import { deadEnd, obstacleOf, reachableObstacle, type Obstacle } from "../validate/obstacle.js";
import { describeWritten, entryUriOf, keywordOf, locationsOf, markOf, type Locations } from "../validate/output.js";
import { InstanceValidator, type InstanceResult } from "../validate/validate-instance.js";
import { FOLDER, uriOfName } from "./inputs.js";
import { aDialect, formatChecks } from "./shapes.js";

/** A schema or an instance: text to parse, or a value as `JSON.stringify` sees it. */
export type ValidateInput = ({ text: string; format?: DataFormat } | { value: unknown }) & {
  /** A relative path or a URI. References find a schema by it, and its ending tells a text's format. */
  name?: string;
};

export interface ValidateOptions {
  /** Other schemas, which references reach by name or by `$id`. Nothing is read from a disk or the network. */
  references?: readonly ValidateInput[];
  /** A pointer or URI of the subschema to validate against. */
  entrypoint?: string;
  /** For schemas without `$schema`: a dialect's name or a metaschema's URI. By default it is guessed. */
  defaultDialect?: DialectName | (string & {});
  /** Reads a `$ref` in the place of a map or a list as bundlers do, as the key of that name in `jsonschema.json`. */
  inlineRefs?: boolean;
  /** Checks of strings by format name, which add to the standard ones or replace them. */
  formats?: Readonly<Record<string, (text: string) => boolean>>;
  /** Whether `format` is an assertion. By default, only if `formats` is given. */
  assertFormats?: boolean;
  /** Report every branch of a failed `anyOf` or `oneOf`, not only the closest. */
  allBranches?: boolean;
  /** Collect the annotations of valid instances. */
  annotations?: boolean;
}

export interface ValidationError extends Locations {
  message: string;
  /** The keyword that refused, or `invalid_data` if the text doesn't parse. */
  keyword: string;
  /** From 1, in characters. Only for an instance that was given as text. */
  position?: { line: number; column: number };
}

export interface ValidationResult {
  /** For JSON Lines, or YAML with several documents, whether all are valid. */
  valid: boolean;
  errors: ValidationError[];
  annotations: (Locations & { annotation: unknown })[];
  /** Options that had no effect. */
  notes: string[];
}

/** A schema that is ready for values such as `JSON.parse` gives. Its functions may throw a `SchemaError`. */
export interface CompiledValidator {
  /** Stops at the first error, and words none. */
  isValid(this: void, value: unknown): boolean;
  validate(this: void, value: unknown): ValidationResult;
  /** Options that had no effect. */
  notes: string[];
}

/** The schema can give no verdict: it doesn't parse, or has a dead reference, a malformed keyword or an unknown dialect. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";
}

interface Entry {
  parsed: Parsed | SyntaxFault;
  /** Nothing for a value. */
  lines: LineIndex | undefined;
}

interface CheckedInput {
  text: string;
  name?: string;
  format?: DataFormat;
  /** The text is ours, so a position in it would mean nothing to the caller. */
  isValue?: true;
}

const aText = objectOf<Omit<CheckedInput, "isValue">>({
  text: aString,
  name: optional(aString),
  format: optional(oneOf(DATA_FORMATS)),
});
const aValue = objectOf<{ value: string; name?: string }>({ value: jsonTextOf, name: optional(aString) });

function anInput(given: unknown, name: string, notes: string[]): CheckedInput {
  if (isRecord(given) && "text" in given) return aText(given, name, notes);
  if (!isRecord(given) || !("value" in given)) throw wrongValue(name, "`{ text }` or `{ value }`", given);
  const { value, ...rest } = aValue(given, name, notes);
  return { ...rest, text: value, isValue: true };
}

type CheckedOptions = Omit<ValidateOptions, "references"> & { references?: CheckedInput[] };

const checkOptions = optionsOf<CheckedOptions>({
  references: listOf(anInput),
  entrypoint: aString,
  defaultDialect: aDialect,
  inlineRefs: aBoolean,
  formats: formatChecks,
  assertFormats: aBoolean,
  allBranches: aBoolean,
  annotations: aBoolean,
});

async function* entriesOf(input: CheckedInput): AsyncIterable<Entry> {
  if (input.isValue) return yield { parsed: jsonSyntax.parse(input.text), lines: undefined };
  const format = input.format ?? dataFormatOf(input.name ?? "", input.text);
  if (format === "jsonl") {
    const chunks = (async function* () {
      yield new TextEncoder().encode(input.text);
    })();
    for await (const { line, text, result } of jsonLines(chunks))
      yield { parsed: result, lines: new LineIndex(text, line) };
    return;
  }
  const lines = new LineIndex(input.text);
  for (const parsed of await documentsOf(input.text, format)) yield { parsed, lines };
}

async function schemaIn(input: CheckedInput, name: string): Promise<JsonValue> {
  const values: JsonValue[] = [];
  for await (const { parsed, lines } of entriesOf(input)) {
    if (parsed instanceof SyntaxFault) {
      const position = lines?.position(parsed.span.start);
      throw new SchemaError(`${name}${position ? `:${position.line}:${position.column}` : ""}: ${parsed.message}`);
    }
    values.push(parsed.value);
  }
  if (values.length !== 1) throw new SchemaError(`${name}: a schema must be exactly one document`);
  return values[0]!;
}

function schemaError({ message, at }: Obstacle): SchemaError {
  return new SchemaError(
    at ? `${at.node.document.uri.replace(FOLDER, "")}#${toPointer(at.path)}: ${message}` : message,
  );
}

async function entryOf(schema: CheckedInput, options: CheckedOptions): Promise<Subschema> {
  const { quickTestOf } = await import("../regex/effort.js");
  const project = new Project(
    { timebox, inlinesRefs: () => options.inlineRefs === true },
    { patterns: new PatternMatcher(timebox, quickTestOf) },
  );
  const defaultDialect = DIALECTS.find(({ name }) => name === options.defaultDialect)?.uri ?? options.defaultDialect;
  const roots: Subschema[] = [];
  for (const [index, input] of [schema, ...(options.references ?? [])].entries()) {
    const name = input.name ?? (index === 0 ? "schema" : `references[${index - 1}]`);
    const uri = uriOfName(name);
    if (project.documents.has(uri)) throw new SchemaError(`${name}: two schemas have this name`);
    roots.push(project.add({ uri, value: await schemaIn(input, name), defaultDialect }).root);
  }
  const uri = entryUriOf(roots[0]!, options.entrypoint ?? "");
  const resolution = await project.locate(uri);
  const node = resolution.kind === "found" ? resolution.node : undefined;
  if (!node) throw schemaError(deadEnd(options.entrypoint ?? schema.name ?? "schema", uri, resolution));
  const obstacle = reachableObstacle(node);
  if (obstacle) throw schemaError(obstacle);
  return node;
}

/** Both throw a `SchemaError` where an instance meets a part of the schema that gives no verdict. */
interface Judge {
  verdictOf(this: void, value: JsonValue): BareVerdict;
  resultOf(this: void, value: JsonValue): InstanceResult;
}

async function validatorOf(schema: ValidateInput, given: ValidateOptions, notes: string[]): Promise<Judge> {
  const options = checkOptions(given, notes);
  const node = await entryOf(anInput(schema, "schema", notes), options);
  const { formats, assertFormats = formats !== undefined, allBranches, annotations } = options;
  const [{ formatCheck }, hyperjump] = await Promise.all([
    import("../validate/formats.js"),
    import("../validate/hyperjump/index.js"),
  ]);
  const validator = new InstanceValidator(node, {
    assertFormats,
    checkFormat: formatCheck(formats),
    allBranches,
    annotations,
  });
  const verdictOf = (value: JsonValue): BareVerdict => {
    const verdict = validator.check(value);
    if (verdict.kind === "undecided") throw schemaError(obstacleOf(verdict));
    return verdict;
  };
  const resultOf = (value: JsonValue): InstanceResult => {
    const verdict = verdictOf(value);
    return validator.briefResult(verdict) ?? validator.fullResult(hyperjump, value, verdict);
  };
  return { verdictOf, resultOf };
}

/** `written` is the text that the value was read from. */
function addResult(
  sum: ValidationResult,
  result: InstanceResult,
  written?: { parsed: Parsed; lines: LineIndex },
): void {
  for (const annotation of result.kind === "valid" ? result.annotations : []) {
    sum.annotations.push({ ...locationsOf(annotation), annotation: withDoubles(annotation.value) });
  }
  for (const violation of result.kind === "invalid" ? result.violations : []) {
    sum.valid = false;
    sum.errors.push({
      message: written ? describeWritten(violation, written.parsed) : describeViolation(violation),
      keyword: keywordOf(violation),
      ...locationsOf(violation),
      ...(written && { position: written.lines.position(markOf(violation, written.parsed).start) }),
    });
  }
}

/** Prepares a schema for many instances. Rejects with a `SchemaError` if the schema can give no verdict. */
export async function compile(schema: ValidateInput, options: ValidateOptions = {}): Promise<CompiledValidator> {
  const notes: string[] = [];
  const { verdictOf, resultOf } = await validatorOf(schema, options, notes);
  return {
    notes,
    isValid: (value) => verdictOf(value as JsonValue).kind === "valid",
    validate(value) {
      const sum: ValidationResult = { valid: true, errors: [], annotations: [], notes };
      addResult(sum, resultOf(value as JsonValue));
      return sum;
    },
  };
}

/** Validates an instance against a schema. Rejects with a `SchemaError` if the schema can give no verdict. */
export async function validate(
  schema: ValidateInput,
  instance: ValidateInput,
  options: ValidateOptions = {},
): Promise<ValidationResult> {
  const sum: ValidationResult = { valid: true, errors: [], annotations: [], notes: [] };
  const { resultOf } = await validatorOf(schema, options, sum.notes);
  for await (const { parsed, lines } of entriesOf(anInput(instance, "instance", sum.notes))) {
    if (parsed instanceof SyntaxFault) {
      const nowhere = { keywordLocation: "", absoluteKeywordLocation: "", instanceLocation: "" };
      const position = lines && { position: lines.position(parsed.span.start) };
      sum.valid = false;
      sum.errors.push({ message: parsed.message, keyword: "invalid_data", ...nowhere, ...position });
    } else addResult(sum, resultOf(parsed.value), lines && { parsed, lines });
  }
  return sum;
}
