// The yardstick for JSON Lines: the script that a user of Ajv would write.
import fs from "node:fs";
import readline from "node:readline";
import Ajv from "ajv/dist/2020.js";

const [schema, data] = process.argv.slice(2);
const validate = new Ajv().compile(JSON.parse(fs.readFileSync(schema, "utf8")));
readline.createInterface({ input: fs.createReadStream(data) }).on("line", (line) => {
  if (!validate(JSON.parse(line))) process.exitCode = 2;
});
