import type { JsonNode } from "@hyperjump/json-schema/instance/experimental";
import { isObject, typeOf, UnknownValue, type JsonValue, type Step } from "../../json/index.js";
import type { Spot } from "../evaluation.js";

interface PropertyNode {
  type: "property";
  children: [InstanceNode, InstanceNode];
}

/** A node of an instance as Hyperjump's applicators walk it. Unlike its own, it holds exact numbers and is lazy. */
export class InstanceNode implements Spot {
  readonly type: string;
  #members: Map<Step, InstanceNode> | undefined;
  #children: (InstanceNode | PropertyNode)[] | undefined;

  constructor(
    readonly value: JsonValue,
    readonly holder: InstanceNode | undefined,
    readonly step: Step | undefined,
    readonly isName = false,
  ) {
    const type = typeOf(value);
    this.type = value instanceof UnknownValue ? "unknown" : type === "integer" ? "number" : type;
  }

  valueAt(step: Step): JsonValue {
    return (this.value as Record<Step, JsonValue>)[step]!;
  }

  /** The same node each time. */
  member(step: Step): InstanceNode {
    let member = (this.#members ??= new Map()).get(step);
    if (!member) this.#members.set(step, (member = new InstanceNode(this.valueAt(step), this, step)));
    return member;
  }

  get children(): (InstanceNode | PropertyNode)[] {
    const { value } = this;
    if (Array.isArray(value)) return (this.#children ??= value.map((_, at) => this.member(at)));
    return (this.#children ??= Object.keys(isObject(value) ? value : {}).map((name) => ({
      type: "property",
      children: [new InstanceNode(name, this, name, true), this.member(name)],
    })));
  }
}

export const asJsonNode = (node: InstanceNode): JsonNode => node as unknown as JsonNode;
export const asInstanceNode = (node: JsonNode): InstanceNode => node as unknown as InstanceNode;
