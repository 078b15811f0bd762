import type { EvaluationPlugin } from "@hyperjump/json-schema/experimental";
import type { JsonNode } from "@hyperjump/json-schema/instance/experimental";
import { LIMITS } from "../../json/index.js";
import type { Evaluation, KeywordEvaluation } from "../evaluation.js";
import { asInstanceNode } from "./instance.js";
import type { CompiledKeyword, Context } from "./keywords.js";
import type { Program } from "./program.js";

/** Builds the tree of an evaluation. Once that is full, it keeps only what says why each keyword first failed. */
export class Recorder implements EvaluationPlugin<Context> {
  isFull = false;
  readonly #top: KeywordEvaluation = { keyword: "", valid: true, applied: [] };
  readonly #schemas: Evaluation[] = [];
  readonly #keywords = [this.#top];
  #size = 0;
  /** The size when each open schema and keyword began, to go back to if it isn't kept. */
  readonly #sizes: number[] = [];

  constructor(
    readonly program: Program,
    readonly keepsPasses: boolean,
  ) {}

  get evaluation(): Evaluation {
    return this.#top.applied[0]!;
  }

  beforeSchema(address: string, instance: JsonNode): void {
    this.#sizes.push(this.#size++);
    this.isFull ||= this.#size > LIMITS.recordedSteps;
    this.#schemas.push({
      node: this.program.nodes.get(address)!,
      spot: asInstanceNode(instance),
      valid: true,
      keywords: [],
    });
  }

  beforeKeyword([, keyword]: CompiledKeyword): void {
    this.#sizes.push(this.#size);
    this.#keywords.push({ keyword, valid: true, applied: [], violation: undefined });
  }

  afterKeyword(_keyword: CompiledKeyword, _instance: JsonNode, { violation }: Context, valid: boolean): void {
    const [done, size] = [Object.assign(this.#keywords.pop()!, { valid, violation }), this.#sizes.pop()!];
    if (!valid || (this.keepsPasses && !this.isFull)) this.#schemas.at(-1)!.keywords.push(done);
    else this.#size = size;
  }

  afterSchema(_address: string, _instance: JsonNode, _context: Context, valid: boolean): void {
    const [done, holder, size] = [this.#schemas.pop()!, this.#keywords.at(-1)!, this.#sizes.pop()!];
    done.valid = valid;
    // Which branch is closest, or which ones match at once, can only be told from all of them.
    const isNeeded = holder === this.#top || holder.keyword === "oneOf" || (holder.keyword === "anyOf" && !valid);
    const isWanted = this.isFull ? !valid && holder.applied.at(-1)?.valid !== false : this.keepsPasses || !valid;
    if (isNeeded || isWanted) holder.applied.push(done);
    else this.#size = size;
  }
}
