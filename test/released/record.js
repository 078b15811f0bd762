// Records the interface of a release: node test/released/record.js BUILT_CHECKOUT NAME
import path from "node:path";
import { pathToFileURL } from "node:url";
import { CHECKOUT, Scratch } from "../../scripts/checks/support/scratch.js";
import { factsOf, FILES, typesOf } from "./observe.js";

const [checkout, name] = process.argv.slice(2);
const at = (file) => pathToFileURL(path.resolve(checkout, file));
const project = Scratch.temporary();
project.write(FILES);
const run = (line) => project.run(process.execPath, path.resolve(checkout, "dist/bin.js"), ...line.split(" "));

const facts = await factsOf(run, await import(at("dist/library/index.js").href), at("package.json"));
run("init");
run("lint schemas --baseline baseline.json --update-baseline");
const written = Object.fromEntries(["jsonschema.json", "baseline.json"].map((file) => [file, project.read(file)]));
new Scratch(CHECKOUT).write({ [`test/released/${name}.json`]: { written, types: typesOf(at("src/index.ts")), facts } });
