import { expect, test } from "vitest";
import { timebox } from "../../src/node/timebox.js";
import { Solver, that } from "../../src/reason/index.js";
import { EMBEDDED_DIALECTS } from "../../src/schema/dialect/embedded-dialects.js";
import { decidesVerdicts, DIALECTS, Project } from "../../src/schema/index.js";
import { checkDirectly } from "../../src/validate/index.js";

const TEXT = { type: "string" };
const VALUES = [true, 1, "string", ["a"], TEXT, [TEXT], { a: TEXT }, { a: ["b"] }, { a: { required: true } }];
const INSTANCES = [null, 0.5, 1, "", "string", [], [1, 1], ["a"], {}, { a: 1 }];

// A keyword that the solver doesn't know would pass everything, and a schema that denies it would count as unsatisfiable.
test.each([...DIALECTS, ...EMBEDDED_DIALECTS].map((dialect) => [dialect.name, dialect]))(
  "the solver reads each keyword of %s as the validator does",
  async (_, dialect) => {
    const keywords = [...dialect.keywords].filter(([, keyword]) => decidesVerdicts(keyword)).map(([name]) => name);
    const schemas = keywords.flatMap((name) => VALUES.map((value) => ({ [name]: structuredClone(value) })));
    if (dialect.keywords.has("nullable")) schemas.push({ ...TEXT, nullable: true });
    const project = new Project({ timebox });
    const roots = schemas.map(
      (value, at) => project.add({ uri: `file:///${at}`, value, defaultDialect: dialect.uri }).root,
    );
    await project.link();
    const solver = new Solver();
    const faults = roots.flatMap((root) =>
      INSTANCES.flatMap((instance) => {
        const verdict = checkDirectly(root, instance).kind;
        const { kind } = solver.solve({ pass: [that.equals(instance), verdict === "valid" ? root : that.fails(root)] });
        return verdict === "undecided" || kind === "witness" ? [] : [{ schema: root.value, instance, verdict, kind }];
      }),
    );
    expect([roots[0].dialect.name, faults]).toEqual([dialect.name, []]);
  },
);
