// The yardstick for `test`: Ajv compiles each schema of a SchemaStore checkout that has examples, and runs them.
import { compileWithAjv, read, suitesIn } from "./store.js";

let [passed, failed] = [0, 0];
for (const suite of suitesIn(process.argv[2])) {
  let agreeing = 0;
  try {
    const validate = compileWithAjv(suite);
    agreeing = suite.examples.filter(([file, isValid]) => validate(read(file)) === isValid).length;
  } catch (error) {
    console.error(`${suite.name}: ${error.message}`);
  }
  passed += agreeing;
  failed += suite.examples.length - agreeing;
}
console.log(`${passed + failed} tests, ${passed} passed, ${failed} failed`);
