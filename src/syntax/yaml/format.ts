import type { FormatStyle, Source } from "../source.js";

export async function formatYaml(source: Source, { indentation }: FormatStyle): Promise<string> {
  const [prettier, yaml] = await Promise.all([import("prettier/standalone"), import("prettier/plugins/yaml")]);
  const text = source.strip("bom");
  const endOfLine = /\r?\n/.exec(text)?.[0] === "\r\n" ? "crlf" : "lf";
  const formatted = await prettier.format(text, { parser: "yaml", plugins: [yaml], tabWidth: indentation, endOfLine });
  return source.layout.hasBom ? `\uFEFF${formatted}` : formatted;
}
