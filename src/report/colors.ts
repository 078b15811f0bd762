export type Paint = (text: string) => string;

export type Palette = Record<"error" | "warning" | "note" | "strong" | "faint", Paint>;

const ansi =
  (code: string): Paint =>
  (text) =>
    `\x1b[${code}m${text}\x1b[0m`;

const unpainted: Paint = (text) => text;

export function paletteOf(color: boolean): Palette {
  if (!color) return { error: unpainted, warning: unpainted, note: unpainted, strong: unpainted, faint: unpainted };
  return { error: ansi("1;31"), warning: ansi("1;33"), note: ansi("1;36"), strong: ansi("1"), faint: ansi("2") };
}
