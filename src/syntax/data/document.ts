import type { Layout, Parsed, Span } from "../source.js";

/** Something that is written in a text, and where. */
export interface Written {
  text: string;
  span: Span;
}

/** A plain scalar that the YAML version which its document declares would read in another way than we do. */
export interface Misreading extends Written {
  /** What YAML 1.1 takes it for, as in "the number 416". */
  otherwise: string;
}

/** One instance of a data file. Its places may only be worked out when `locate` asks for them. */
export interface DataDocument extends Parsed {
  readonly layout?: Partial<Layout>;
  /** The first custom YAML tag. The value holds an `UnknownValue` for each. */
  readonly customTag?: Written | undefined;
  readonly misreadings?: readonly Misreading[];
}
