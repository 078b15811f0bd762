import { expect, test } from "vitest";
import { HOSTILE, report, resultOf } from "./results.js";

const RUN = [
  resultOf("clean.json", "{}"),
  resultOf("a,b:c&.json", '{\n  "a": 1\n}', [
    { severity: "error" },
    { path: ["a"], message: "100% <wrong>", help: "mend it" },
  ]),
];

const hostile = [resultOf(HOSTILE, "{}", [{ path: [HOSTILE], message: HOSTILE, help: HOSTILE }])];

test("GitHub gets one annotation a finding, with columns if it is on one line", async () => {
  expect((await report("github", RUN)).split("\n")).toEqual([
    "::error file=a%2Cb%3Ac&.json,line=1,endLine=3,title=some_rule::a,b:c&.json:1:1: it is wrong [some_rule]",
    "::warning file=a%2Cb%3Ac&.json,line=2,endLine=2,col=3,endColumn=5,title=some_rule::" +
      "a,b:c&.json:2:3: 100%25 <wrong> [some_rule]%0Aat: /a%0Ahelp: mend it",
    "1 error and 1 warning in 1 of 2 files.",
    "",
  ]);
});

test("users' text starts no command and ends no property", async () => {
  expect(await report("github", hostile)).toMatch(
    /^::warning file=[^:,\n]+(,\w+=\w+)+::[ -~]+\n1 warning in 1 file.\n$/,
  );
});

test("JUnit has a suite a file and a case a finding", async () => {
  const file = "a,b:c&amp;.json";
  expect(await report("junit", RUN)).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="jsonschema-tidy" tests="3" failures="2" errors="0">
  <testsuite name="clean.json" tests="1" failures="0" errors="0">
    <testcase name="lint" classname="clean.json" file="clean.json"/>
  </testsuite>
  <testsuite name="${file}" tests="2" failures="2" errors="0">
    <testcase name="some_rule at the root" classname="${file}" file="${file}" line="1">
      <failure type="error" message="it is wrong">${file}:1:1: error: it is wrong</failure>
    </testcase>
    <testcase name="some_rule at /a" classname="${file}" file="${file}" line="2">
      <failure type="warning" message="100% &lt;wrong&gt;">${file}:2:3: warning: 100% &lt;wrong&gt;
help: mend it</failure>
    </testcase>
  </testsuite>
</testsuites>
`);
});

test("JUnit's cases have unique names", async () => {
  const xml = await report("junit", [resultOf("s.json", "{}", [{}, {}])]);
  expect(xml.match(/(?<=testcase name=")[^"]+/g)).toEqual(["some_rule at the root", "some_rule at the root (2)"]);
});

test("users' text adds no markup", async () => {
  const xml = await report("junit", hostile);
  expect(xml).toMatch(/^[ -~\n]*$/);
  expect(xml.replace(/<[?/]?(xml|test\w+|failure)( \w+="[^"<]*")*\??>|&(amp|lt|gt|quot);/g, "")).not.toMatch(/[<>]/);
  expect(xml).not.toMatch(/&(?!amp;|lt;|gt;|quot;)/);
});
