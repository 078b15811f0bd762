import type { JsonNode } from "@hyperjump/json-schema/instance/experimental";
import { isObject, typeOf, type JsonValue, type Step } from "../../json/index.js";
import type { Spot } from "../evaluation.js";

interface PropertyNode {
  type: "property";
  children: [InstanceNode, InstanceNode];
}

/** A node of an instance as Hyperjump's applicators walk it. Unlike its own, it holds exact numbers and is lazy. */
export class InstanceNode implements Spot {
  readonly type: string;
  #children: (InstanceNode | PropertyNode)[] | undefined;

  constructor(
    readonly value: JsonValue,
    readonly holder: InstanceNode | undefined,
    readonly step: Step | undefined,
    readonly isName = false,
  ) {
    const type = typeOf(value);
    this.type = type === "integer" ? "number" : type;
  }

  get children(): (InstanceNode | PropertyNode)[] {
    const { value } = this;
    if (Array.isArray(value)) return (this.#children ??= value.map((item, at) => new InstanceNode(item, this, at)));
    return (this.#children ??= Object.entries(isObject(value) ? value : {}).map(([name, member]) => ({
      type: "property",
      children: [new InstanceNode(name, this, name, true), new InstanceNode(member, this, name)],
    })));
  }
}

export const asJsonNode = (node: InstanceNode): JsonNode => node as unknown as JsonNode;
export const asSpot = (node: JsonNode): Spot => node as unknown as Spot;
