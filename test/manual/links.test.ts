import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { FENCED_BLOCK, ROOT, RULE_PAGES, textOf, WRITTEN_PAGES } from "./pages.js";

const proseOf = (page) => textOf(page).replace(FENCED_BLOCK, "");

/** The fragments that GitHub gives a page's headings. */
function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

function deadLinksOf(page) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "code");
  const links = [...prose.matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link);
  return links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? path.join(path.dirname(page), file) : page;
    return !fs.existsSync(path.join(ROOT, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
}

test("every link of the manual leads to a file and a heading", () => {
  const dead = [...WRITTEN_PAGES, ...RULE_PAGES].flatMap((page) => deadLinksOf(page).map((link) => `${page}: ${link}`));
  expect(dead).toEqual([]);
});

test("the README lists every page", () => {
  const readme = textOf("README.md");
  expect(WRITTEN_PAGES.filter((page) => page !== "README.md" && !readme.includes(`](${page})`))).toEqual([]);
});
