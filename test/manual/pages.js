import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const FENCED_BLOCK = /^```(?<info>.*)\n(?<body>[^]*?)^```$/gm;

const pagesIn = (folder) =>
  fs
    .readdirSync(path.join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `${folder}/${name}`);

export const WRITTEN_PAGES = ["README.md", ...pagesIn("docs")];
export const RULE_PAGES = pagesIn("docs/rules");

export const textOf = (page) => fs.readFileSync(path.join(ROOT, page), "utf8");

/** The code blocks of a page, each as `{ info, body }`. `info` is what follows the opening fence. */
export const blocksOf = (page) => [...textOf(page).matchAll(FENCED_BLOCK)].map(({ groups }) => groups);
