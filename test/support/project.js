import { timebox } from "../../src/node/timebox.js";
import { dialectNamed, Project } from "../../src/schema/index.js";

/** A linked project of values by file name. `onDisk` holds files that only a reference brings in. */
export async function projectOf(files, { dialect = "2020-12", onDisk = {}, redirect } = {}) {
  const defaultDialect = dialect === "none" ? undefined : dialectNamed(dialect).uri;
  const load = async (uri) => {
    if (!uri.startsWith("file:")) return undefined;
    const value = onDisk[uri.replace("file:///project/", "")];
    return value === undefined ? { reason: "no such file" } : { uri, value, defaultDialect };
  };
  const project = new Project({ timebox, load, redirect });
  const documents = Object.entries(files).map(([name, value]) => {
    return project.add({ uri: `file:///project/${name}`, value, defaultDialect });
  });
  await project.link();
  return { project, documents };
}

/** The root subschema of one linked value. */
export async function rootOf(value, options) {
  return (await projectOf({ "schema.json": value }, options)).documents[0].root;
}
